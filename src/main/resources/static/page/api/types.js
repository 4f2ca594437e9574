// The parts of the API's replies that the page reads. openapi.yaml has the whole of each.

/** @typedef {[number, number]} Point */
/** @typedef {number[][]} Matrix */

/**
 * @typedef {object} NodeConfig
 * @property {string} id
 * @property {"sensor" | "communication"} role
 * @property {Point} [position]
 * @property {number} [heading]
 * @property {{ range?: number, width?: number }} [fieldOfView]
 */

/**
 * @typedef {object} Config
 * @property {string} algorithm
 * @property {"ellipse" | "rectangle"} shape
 * @property {"one" | "many"} objects
 * @property {NodeConfig[]} nodes
 * @property {[string, string][]} [links]
 * @property {number} [linkRange]
 * @property {{ iterations: number }} consensus
 * @property {Point[]} [area]
 * @property {Point[][]} [masks]
 */

/**
 * @typedef {object} NodeStatus
 * @property {string} id
 * @property {number} rate batches in a second of scan time
 * @property {number} [silentFor] seconds since it was last heard
 * @property {Record<string, number>} refusals by reason
 */

/**
 * @typedef {object} Tracker
 * @property {string} id
 * @property {Config} config
 * @property {{ sequence: number, tracks: number, nodes: NodeStatus[] }} status
 * @property {string[]} warnings
 */

/**
 * @typedef {object} Estimate
 * @property {{ position: Point, velocity?: Point, covariance: Matrix }} kinematics
 * @property {{ orientation: number, semiAxes: Point, covariance: Matrix }} extent
 */

/** @typedef {{ kinematics: number, extent: number }} Disagreement */

/**
 * @typedef {object} TrackFields
 * @property {string} id
 * @property {"confirmed" | "coasting"} status
 * @property {number} age
 * @property {number} points
 * @property {number} [longitude]
 * @property {number} [latitude]
 * @property {Disagreement} [disagreement]
 * @property {(Estimate & { node: string })[]} [nodes]
 */
/** @typedef {Estimate & TrackFields} Track */

/**
 * @typedef {object} Update
 * @property {number} sequence
 * @property {number} time
 * @property {Track[]} tracks
 * @property {{ node: string, points: Point[] }[]} [detections]
 */

/** @typedef {{ updates: Update[], next: number | null, oldest: number }} HistoryPage */
/** @typedef {{ pointer: string, detail: string }} Violation */

export {};
