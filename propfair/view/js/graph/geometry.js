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
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  const across = Math.max(40, width - Math.min(110 * unit, width / 5)) / (right - left);
  const down = Math.max(40, height - 62 * unit) / (bottom - top);
  const center = { x: (left + right) / 2, y: (top + bottom) / 2 };
  return { center, scale: Math.min(across, down, closest * unit), width, height };
}

/** @param {Point} point @param {Camera} camera @returns {Point} */
export function toScreen({ x, y }, { center, scale, width, height }) {
  return { x: (x - center.x) * scale + width / 2, y: (y - center.y) * scale + height / 2 };
}

/** @param {Point} point @param {Camera} camera @returns {Point} */
export function toGraph({ x, y }, { center, scale, width, height }) {
  return { x: (x - width / 2) / scale + center.x, y: (y - height / 2) / scale + center.y };
}
