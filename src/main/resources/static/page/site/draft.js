import { Problem, asProblem } from "../api/client.js";
import { getTracker, putTracker } from "../api/trackers.js";
import { withPoses } from "./poses.js";
import { ofType, shapeAt, shapesOf, withShapes } from "./shapes.js";

/** @import { Config, Point } from "../api/types.js" */
/** @import { Pose } from "./poses.js" */
/** @import { Shape, ShapeType } from "./shapes.js" */

/** Changes to a site that are not saved yet. */
export class Draft {
  /** @type {Shape[]} */
  shapes;
  /** @type {Map<string, Pose>} of the sensors that were moved */
  poses = new Map();
  /** @type {Shape | undefined} one that is being drawn, and is not among the shapes yet */
  drawing;
  /** @type {Shape | undefined} */
  selected;
  /** @type {Map<Shape, string>} what the server said of those that it refused */
  faults = new Map();
  /** Counts the changes to the list of shapes. */
  revision = 0;
  /** @type {Pick<Draft, "shapes" | "poses">[]} */
  #earlier = [];
  #saved;

  /** @param {Config} config */
  constructor(config) {
    this.shapes = structuredClone(shapesOf(config));
    this.#saved = JSON.stringify(this.shapes);
  }

  get isChanged() {
    return this.#earlier.length > 0;
  }

  /** Comes before each change, so that it can be undone. */
  remember() {
    this.#earlier.push(structuredClone({ shapes: this.shapes, poses: this.poses }));
  }

  undo() {
    if (this.drawing) {
      if (!this.drawing.corners.pop()) this.drawing = undefined;
      return;
    }
    Object.assign(this, this.#earlier.pop(), { selected: undefined });
    this.revision++;
  }

  /** @param {ShapeType} type */
  begin(type) {
    const taken = new Set(ofType(this.shapes, type).map(({ id }) => id));
    let number = 1;
    while (taken.has(`${type} ${number}`)) number++;
    const id = type === "zone" || type === "line" ? `${type} ${number}` : "";
    this.drawing = this.drawing?.type === type ? undefined : { type, id, corners: [] };
    this.selected = undefined;
  }

  /** @param {Point} corner */
  extend(corner) {
    if (this.drawing?.corners.push(corner) === 2 && this.drawing.type === "line") this.finish();
  }

  get canFinish() {
    return (this.drawing?.corners.length ?? 0) >= (this.drawing?.type === "line" ? 2 : 3);
  }

  /** There is one area, so a new one takes the place of the last. */
  finish() {
    const shape = this.drawing;
    if (!shape || !this.canFinish) return;
    this.remember();
    const others = this.shapes.filter(({ type }) => type !== "area");
    this.shapes = shape.type === "area" ? [shape, ...others] : [...this.shapes, shape];
    this.selected = shape;
    this.drawing = undefined;
    this.revision++;
  }

  /** @param {Shape | undefined} shape */
  remove(shape) {
    if (!shape) return;
    this.remember();
    this.shapes = this.shapes.filter((other) => other !== shape);
    this.selected = undefined;
    this.revision++;
  }

  /**
   * Changes the site alone, whatever else has been changed meanwhile.
   * @param {string} id of the tracker
   */
  async save(id) {
    const { config, tag } = await getTracker(id);
    const saved = JSON.stringify(shapesOf(config));
    if (saved !== this.#saved) {
      this.#saved = saved;
      throw new Problem(412, "Someone else has changed these shapes meanwhile. Save again to replace theirs.");
    }
    this.faults.clear();
    try {
      return await putTracker(id, JSON.stringify(withPoses(withShapes(config, this.shapes), this.poses)), tag);
    } catch (error) {
      for (const { pointer, detail } of asProblem(error).errors) {
        const shape = shapeAt(this.shapes, pointer);
        if (shape) this.faults.set(shape, `It ${detail}.`.replace(/^It '/, "'"));
      }
      if (this.faults.size === 0) throw error;
      [this.selected] = this.faults.keys();
      return undefined;
    }
  }
}
