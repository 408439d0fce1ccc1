/** The pictures between two steps. Labels are placed once, and a frame only blends marks. */

import { ease } from "../motion.js";
import { mix } from "../theme.js";
import { between, distance, partOf, pointOn, toGraph, toScreen } from "./geometry.js";
import { edgeKey } from "./picture.js";

/** @typedef {import("./geometry.js").Camera} Camera */
/** @typedef {import("./effects.js").Effect} Effect */
/** @typedef {{ marks: Mark[], camera: Camera }} Picture */

const INVISIBLE = 0.03;

/** @param {number} a @param {number} b @param {number} t */
function lerp(a, b, t) {
  return a + (b - a) * t;
}

/** @param {string} a @param {string} b @param {number} t */
function tint(a, b, t) {
  return a === b ? a : mix(a, b, t);
}

/** @param {Mark} mark @param {(point: Point) => Point} move @returns {Mark} */
function moved(mark, move) {
  if (mark.kind !== "curve") return { ...mark, at: move(mark.at) };
  const { from, via, to } = mark.curve;
  return { ...mark, curve: { from: move(from), via: move(via), to: move(to) } };
}

/** @param {Mark} a @param {Mark} b of the same kind @param {number} t @returns {Mark} */
function blend(a, b, t) {
  const alpha = lerp(a.alpha ?? 1, b.alpha ?? 1, t);
  if (a.kind === "curve" && b.kind === "curve") {
    const [from, via, to] = /** @type {const} */ (["from", "via", "to"]).map((point) =>
      between(a.curve[point], b.curve[point], t),
    );
    const stroke = {
      color: tint(a.stroke.color, b.stroke.color, t),
      width: lerp(a.stroke.width, b.stroke.width, t),
      opacity: lerp(a.stroke.opacity, b.stroke.opacity, t),
      dash: b.stroke.dash,
    };
    return { ...b, alpha, curve: { from, via, to }, stroke };
  }
  if (a.kind === "curve" || b.kind === "curve") return b;
  const both = { alpha, at: between(a.at, b.at, t), fill: tint(a.fill, b.fill, t) };
  if (a.kind !== "box" || b.kind !== "box") return { ...b, ...both };
  const size = { width: lerp(a.width, b.width, t), height: lerp(a.height, b.height, t) };
  return { ...b, ...both, ...size, border: tint(a.border, b.border, t) };
}

/** @param {Mark[]} marks */
function byKey(marks) {
  return new Map(marks.map((mark) => [mark.key, mark]));
}

/** @typedef {{ marks: ReturnType<typeof byKey>, camera: Camera }} Keyed */

/**
 * A mark that only one picture has is unseen in the other: at the same place along its edge, or
 * else at the same place in the graph.
 * @param {Mark} mark @param {Keyed} own @param {Keyed} other @returns {Mark}
 */
function unseen(mark, own, other) {
  const [here, there] = [own, other].map(({ marks }) => marks.get(edgeKey(mark.edge ?? -1)));
  /** @param {Point} point */
  const move = (point) => {
    if (here?.kind !== "curve" || there?.kind !== "curve")
      return toScreen(toGraph(point, own.camera), other.camera);
    const [near, far] = [here.curve.from, here.curve.to].map((end) => distance(end, point));
    const [a, b] = [here, there].map(({ curve }) => pointOn(curve, near / (near + far || 1)));
    return { x: point.x + b.x - a.x, y: point.y + b.y - a.y };
  };
  return { ...moved(mark, move), alpha: 0 };
}

export class Transition {
  /** @param {Picture} from @param {Picture} to @param {Map<number, Effect>} effects */
  constructor(from, to, effects) {
    this.cameras = [from.camera, to.camera];
    const [old, coming] = [from, to].map(({ marks, camera }) => ({ camera, marks: byKey(marks) }));
    const unpaired = new Map(old.marks);
    const staying = to.marks.map((after) => {
      const known = unpaired.get(after.key);
      unpaired.delete(after.key);
      const effect = effects.get(after.edge ?? -1);
      const source = !known && effect?.source;
      const before = source
        ? { ...moved(after, () => source), alpha: 0.4 }
        : (known ?? unseen(after, coming, old));
      return { before, after, effect, isNew: !known };
    });
    const leaving = [...unpaired.values()].map((before) => {
      const [after, effect] = [unseen(before, old, coming), effects.get(before.edge ?? -1)];
      return { before, after, effect: effect?.kind === "deal" ? effect : undefined, isNew: false };
    });
    // A glow that leaves stays under the edges, and a label stays over them.
    const isUnder = (/** @type {{ before: Mark }} */ { before }) => before.kind === "curve";
    this.pairs = [...leaving.filter(isUnder), ...staying, ...leaving.filter((p) => !isUnder(p))];
  }

  /** @param {number} time from 0 to 1 @returns {Picture} */
  at(time) {
    const eased = ease(time);
    const marks = this.pairs.flatMap(({ before, after, effect, isNew }) => {
      const usual = blend(before, after, eased);
      if (!effect) return [usual];
      const own = ease((time - effect.start) / (effect.end - effect.start));
      const drawsOn = effect.kind === "grow" || effect.kind === "sweep";
      const isEdge = after.key === edgeKey(after.edge ?? -1);
      if (drawsOn && (isEdge || (isNew && effect.kind === "grow")) && usual.kind === "curve")
        return drawnOn(usual.curve, isNew ? undefined : before, after, effect, own);
      return [placedAs(usual, blend(before, after, own))];
    });
    const [from, to] = this.cameras;
    const scale = lerp(from.scale, to.scale, eased);
    // This is the camera under which each point is on its way between its two places.
    const center = between(from.center, to.center, (eased * to.scale) / scale);
    return {
      marks: marks.filter(({ alpha = 1 }) => alpha > INVISIBLE),
      camera: { ...to, center, scale },
    };
  }
}

/**
 * A mark looks as its own effect has it, but keeps up with the camera.
 * @param {Mark} place @param {Mark} look @returns {Mark}
 */
function placedAs(place, look) {
  return Object.assign(look, place.kind === "curve" ? { curve: place.curve } : { at: place.at });
}

/**
 * The new stroke takes over a growing part of the curve from the old one.
 * @param {Curve} curve @param {Mark | undefined} before @param {Mark} after
 * @param {Effect} effect @param {number} t
 * @returns {Mark[]}
 */
function drawnOn(curve, before, after, { kind, backward }, t) {
  /** @param {Mark} mark @param {number} start @param {number} end */
  const part = (mark, start, end) => ({ ...mark, curve: partOf(curve, start, end) });
  const old = before && { ...before, key: `${before.key} before` };
  if (kind === "grow") {
    return [...(old ? [part(old, 0, 1)] : []), part(after, (1 - t) / 2, (1 + t) / 2)];
  }
  const [first, last, front] = backward ? [1, 0, 1 - t] : [0, 1, t];
  return [part(after, first, front), ...(old ? [part(old, front, last)] : [])];
}
