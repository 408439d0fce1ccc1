/** Where edges run. The curves are vis-network's own, so marks and exports lie on them. */

/**
 * Fan parallel edges out: a signed roundness for each edge, 0 for a lone one.
 * @param {Edge[]} edges
 */
export function bends(edges) {
  /** @type {Map<string, Edge[]>} */
  const bundles = new Map();
  for (const edge of edges) {
    const pair = `${Math.min(edge.from, edge.to)} ${Math.max(edge.from, edge.to)}`;
    if (!bundles.get(pair)?.push(edge)) bundles.set(pair, [edge]);
  }
  /** @type {Map<number, number>} */
  const bendOf = new Map();
  for (const bundle of bundles.values()) {
    const gap = Math.min(0.4, 1.2 / bundle.length);
    bundle.forEach((edge, at) => {
      bendOf.set(edge.id, (at - (bundle.length - 1) / 2) * gap * (edge.from < edge.to ? 1 : -1));
    });
  }
  return bendOf;
}

/** @param {Point} from @param {Point} to @param {number} bend @returns {Curve} */
export function curveBetween(from, to, bend = 0) {
  const reach = (Math.abs(bend) / 2 + 0.5) * distance(from, to);
  const angle = Math.atan2(from.y - to.y, to.x - from.x) + (bend / 2 + 0.5) * Math.PI;
  const via = { x: from.x + reach * Math.sin(angle), y: from.y + reach * Math.cos(angle) };
  return { from, via, to };
}

/** @param {Curve} curve @param {number} t from 0 to 1 @returns {Point} */
export function pointOn({ from, via, to }, t) {
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
  return { x: a * from.x + b * via.x + c * to.x, y: a * from.y + b * via.y + c * to.y };
}

/** @param {Point} a @param {Point} b @param {number} t 0 at `a`, and 1 at `b` @returns {Point} */
export function between(a, b, t) {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** @param {Curve} curve @param {number} start @param {number} end from 0 to 1 @returns {Curve} */
export function partOf(curve, start, end) {
  const { from, via, to } = curve;
  const control = between(between(from, via, start), between(via, to, start), end);
  return { from: pointOn(curve, start), via: control, to: pointOn(curve, end) };
}

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** @param {Point} point @param {Curve} curve */
export function distanceToCurve(point, curve) {
  let nearest = Infinity;
  let start = curve.from;
  for (let piece = 1; piece <= 8; piece++) {
    const end = pointOn(curve, piece / 8);
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    const along = ((point.x - start.x) * dx + (point.y - start.y) * dy) / (dx * dx + dy * dy || 1);
    const t = Math.max(0, Math.min(1, along));
    nearest = Math.min(nearest, distance(point, { x: start.x + t * dx, y: start.y + t * dy }));
    start = end;
  }
  return nearest;
}

/** @typedef {{ center: Point, scale: number, width: number, height: number }} Camera */

/**
 * The camera that shows all the points, with room for labels around them.
 * @param {Point[]} points @param {number} width @param {number} height @param {number} unit
 * @returns {Camera}
 */
export function fitCamera(points, width, height, unit, closest = 2) {
  if (!points.length) return { center: { x: 0, y: 0 }, scale: 1, width, height };
  const [{ least, most }, room] = [extentOf(points), roomIn(width, height, unit)];
  const [across, down] = [room.x / (most.x - least.x), room.y / (most.y - least.y)];
  const scale = Math.min(across, down, closest * unit);
  return { center: between(least, most, 0.5), scale, width, height };
}

/** The corners of the box around the points. @param {Point[]} points */
export function extentOf(points) {
  const [least, most] = [Infinity, -Infinity].map((far) => ({ x: far, y: far }));
  for (const { x, y } of points) {
    [least.x, least.y] = [Math.min(least.x, x), Math.min(least.y, y)];
    [most.x, most.y] = [Math.max(most.x, x), Math.max(most.y, y)];
  }
  return { least, most };
}

/** What is left of a canvas for vertices, inside the margin for their labels. @param {number} width @param {number} height @param {number} unit */
export function roomIn(width, height, unit) {
  const x = Math.max(40, width - Math.min(110 * unit, width / 8));
  return { x, y: Math.max(40, height - 62 * unit) };
}

/** @param {Point} point @param {Camera} camera @returns {Point} */
export function toScreen({ x, y }, { center, scale, width, height }) {
  return { x: (x - center.x) * scale + width / 2, y: (y - center.y) * scale + height / 2 };
}

/** @param {Point} point @param {Camera} camera @returns {Point} */
export function toGraph({ x, y }, { center, scale, width, height }) {
  return { x: (x - width / 2) / scale + center.x, y: (y - height / 2) / scale + center.y };
}

/** @param {Point} point @param {Camera} camera */
export function onScreen({ x, y }, { width, height }) {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}
