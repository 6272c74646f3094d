// Puts each name on the side of its node that is freest of links, and leaves out what would overlap.

/** @import { Point } from "./places.js" */

/** @typedef {{x: number, y: number, anchor: "start" | "middle" | "end"}} Label relative to its node */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const CHARACTER_PX = 6.6;
const HEIGHT_PX = 13;
const NODE_PX = 7;
const MAX_CHARACTERS = 28;

/** @type {Label[]} */
const SIDES = [
  { x: 11, y: 0, anchor: "start" },
  { x: -11, y: 0, anchor: "end" },
  { x: 0, y: -16, anchor: "middle" },
  { x: 0, y: 17, anchor: "middle" },
  { x: 8, y: -12, anchor: "start" },
  { x: 8, y: 13, anchor: "start" },
  { x: -8, y: -12, anchor: "end" },
  { x: -8, y: 13, anchor: "end" },
];

/** @param {string} name */
export const shortened = (name) =>
  name.length > MAX_CHARACTERS ? `${name.slice(0, MAX_CHARACTERS - 1)}…` : name;

/**
 * @param {Map<string, Point>} points
 * @param {import("./geometry.js").Circuit[]} circuits
 * @param {Set<string>} important these choose first, and are never left out
 * @returns {Map<string, Label>}
 */
export function labelsOf(points, circuits, important) {
  /** @type {Map<string, Point[]>} */
  const towards = new Map([...points.keys()].map((name) => [name, []]));
  for (const { links, curve } of circuits) {
    towards.get(links[0].from)?.push(curve.control);
    towards.get(links[0].to)?.push(curve.control);
  }
  /** @param {string} name */
  const rank = (name) => (important.has(name) ? 1e6 : 0) + (towards.get(name)?.length ?? 0);
  /** @type {Box[]} */
  const taken = [...points.values()].map(({ x, y }) => ({
    left: x - NODE_PX,
    top: y - NODE_PX,
    width: 2 * NODE_PX,
    height: 2 * NODE_PX,
  }));
  const labels = new Map();
  for (const [name, point] of [...points].sort(([a], [b]) => rank(b) - rank(a))) {
    const width = shortened(name).length * CHARACTER_PX;
    const choices = SIDES.map((side) => {
      const box = boxOf(point, side, width);
      return { side, box, clearance: clearance(point, box, towards.get(name) ?? []) };
    }).sort((a, b) => b.clearance - a.clearance);
    const free = choices.find(({ box }) => !taken.some((other) => overlap(box, other)));
    const chosen = free ?? (important.has(name) ? choices[0] : undefined);
    if (chosen) {
      taken.push(chosen.box);
      labels.set(name, chosen.side);
    }
  }
  return labels;
}

/** @type {(point: Point, side: Label, width: number) => Box} */
const boxOf = (point, { x, y, anchor }, width) => ({
  left: point.x + x - width * { start: 0, middle: 0.5, end: 1 }[anchor],
  top: point.y + y - HEIGHT_PX / 2,
  width,
  height: HEIGHT_PX,
});

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/**
 * The least angle between a box and the links that leave a point; negative if one crosses it.
 * @type {(point: Point, box: Box, towards: Point[]) => number}
 */
function clearance(point, { left, top, width, height }, towards) {
  /** @type {(x: number, y: number) => number} */
  const bearing = (x, y) => Math.atan2(y - point.y, x - point.x);
  const middle = bearing(left + width / 2, top + height / 2);
  /** @param {number} angle */
  const relative = (angle) => Math.atan2(Math.sin(angle - middle), Math.cos(angle - middle));
  const corners = [left, left + width].flatMap((x) =>
    [top, top + height].map((y) => relative(bearing(x, y))),
  );
  const [first, last] = [Math.min(...corners), Math.max(...corners)];
  const angles = towards.map(({ x, y }) => relative(bearing(x, y)));
  return Math.min(0.4, ...angles.map((angle) => Math.max(first - angle, angle - last)));
}
