// Circuits as curves in pixels. Parallel ones bow apart.

/** @import { Link } from "../core/types.js" */
/** @import { Layout, Point } from "./places.js" */

/** @typedef {{from: Point, control: Point, to: Point}} Curve a quadratic Bézier curve */

/**
 * @typedef {object} Circuit
 * @property {Link[]} links its one or two directions; the curve runs as the first does
 * @property {Curve} curve
 */

const PARALLEL_GAP_PX = 22;

/**
 * @param {Layout} layout
 * @param {number} scale
 * @returns {Map<string, Point>}
 */
export const pointsOf = ({ places }, scale) =>
  new Map(
    [...places].map(([name, { x, y, shift }]) => [
      name,
      { x: x * scale + (shift?.x ?? 0), y: y * scale + (shift?.y ?? 0) },
    ]),
  );

/**
 * @param {Link[]} links
 * @param {Map<string, Point>} points
 * @returns {Circuit[]}
 */
export function circuitsOf(links, points) {
  const byId = new Map(links.map((link) => [link.id, link]));
  /** @type {Map<string, Link[][]>} */
  const byEnds = new Map();
  for (const link of links) {
    const back = byId.get(link.reverse ?? "");
    if (back && link.from > link.to) continue;
    const ends = JSON.stringify([link.from, link.to].sort());
    byEnds.set(ends, [...(byEnds.get(ends) ?? []), back ? [link, back] : [link]]);
  }
  return [...byEnds.values()].flatMap((parallel) =>
    parallel.flatMap((directions, i) => {
      const [link] = directions;
      const [from, to] = [points.get(link.from), points.get(link.to)];
      if (!from || !to) return [];
      const bow =
        (i - (parallel.length - 1) / 2) * PARALLEL_GAP_PX * (link.from > link.to ? -1 : 1);
      const control = aside(between(from, to), from, to, bow);
      return [{ links: directions, curve: { from, control, to } }];
    }),
  );
}

/** @type {(a: Point, b: Point, t?: number) => Point} */
const between = (a, b, t = 0.5) => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t });

/**
 * A point moved to the right of the way from one place to another.
 * @type {(point: Point, from: Point, to: Point, pixels: number) => Point}
 */
function aside(point, from, to, pixels) {
  const step = pixels / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: point.x - (to.y - from.y) * step, y: point.y + (to.x - from.x) * step };
}

/** @type {(curve: Curve, t: number) => Point} */
export const pointOn = ({ from, control, to }, t) =>
  between(between(from, control, t), between(control, to, t), t);

/** @type {(curve: Curve) => Curve} */
export const reversed = ({ from, control, to }) => ({ from: to, control, to: from });

/** @type {(curve: Curve) => Curve} */
export const firstHalf = (curve) => ({
  from: curve.from,
  control: between(curve.from, curve.control),
  to: pointOn(curve, 0.5),
});

/** @type {(curve: Curve, pixels: number) => Curve} */
export const shifted = ({ from, control, to }, pixels) => ({
  from: aside(from, from, to, pixels),
  control: aside(control, from, to, pixels),
  to: aside(to, from, to, pixels),
});

/** @param {Curve} curve */
export const lengthOf = ({ from, to }) => Math.hypot(to.x - from.x, to.y - from.y);

/** @param {Curve} curve */
export const degreesOf = ({ from, to }) =>
  (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;

/** @param {Point} point */
export const coordinates = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/**
 * As SVG path data.
 * @param {Curve} curve
 */
export const outline = ({ from, control, to }) =>
  `M${coordinates(from)}Q${coordinates(control)} ${coordinates(to)}`;
