// The parts of the API's replies that the page reads. openapi.yaml has the whole of each.

/** @typedef {[number, number]} Point */
/** @typedef {number[][]} Matrix */

/**
 * @typedef {object} NodeConfig
 * @property {string} id
 * @property {"sensor" | "communication"} role
 * @property {string} frame
 * @property {"learn" | "none"} [background]
 * @property {number} [timeOffset]
 * @property {boolean} [align]
 * @property {Point} [position] it may have a height after its two coordinates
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
 * @property {{ id: string, polygon: Point[] }[]} [zones]
 * @property {{ id: string, from: Point, to: Point }[]} [lines]
 * @property {string | { name: string }[]} [kinds]
 * @property {{ semiAxes?: Point }} [start]
 */

/**
 * @typedef {object} NodeStatus
 * @property {string} id
 * @property {number} batches
 * @property {Alignment} [alignment]
 * @property {number} rate batches in a second of scan time
 * @property {number} [silentFor] seconds since it was last heard
 * @property {Record<string, number>} refusals by reason
 */

/**
 * @typedef {object} Tracker
 * @property {string} id
 * @property {Config} config
 * @property {{ sequence: number, time?: number, tracks: number, nodes: NodeStatus[] }} status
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
 * @property {string} [kind]
 * @property {Record<string, number>} [kinds]
 * @property {number} [existence]
 * @property {{ bottom: number, top: number, variance: number }} [height]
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
 * @property {Sample[]} [detections]
 */

/** @typedef {{ node: string, points: Point[], position?: Point, heading?: number }} Sample with the sensor's pose */
/** @typedef {{ position: Point, heading: number, timeOffset: number, covariance: Matrix }} Alignment */

/**
 * @typedef {object} Count
 * @property {number} from
 * @property {string} [zone]
 * @property {string} [line]
 * @property {"left" | "right"} [direction]
 * @property {string} [kind]
 * @property {number} count
 * @property {number} [exits]
 * @property {number} [dwell]
 * @property {number} [speed]
 */

/**
 * @typedef {object} Counts
 * @property {Count[]} counts
 * @property {{ fromZone: string, toZone: string, count: number }[]} movements
 * @property {{ zone: string, track: string }[]} inside
 */

/** @typedef {{ position: Point, orientation: number, semiAxes: Point }} TrueObject */

/**
 * @typedef {object} Scores
 * @property {{ total: number }} gospa
 * @property {number | null} gwd
 * @property {number | null} coverage
 * @property {number | null} idf1
 * @property {number} falseTracks
 * @property {number} idSwitches
 * @property {number} scans
 * @property {number} unscoredTimes
 * @property {{ time: number, objects: TrueObject[] }[]} truth
 */

/**
 * @typedef {object} Inspection
 * @property {{ name: string, scans: number, points: number, fields: string[] }[]} sources
 * @property {string[]} warnings
 * @property {Config} [config] unless nothing in the file can be tracked
 */

/** @typedef {{ updates: Update[], next: number | null, oldest: number }} HistoryPage */
/** @typedef {{ pointer: string, detail: string }} Violation */

export {};
