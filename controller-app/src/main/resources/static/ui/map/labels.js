// Puts each name on the side of its node that is freest of links, and leaves out what would overlap.

import { lengthOf, pointOn } from "./geometry.js";

/** @import { Point } from "./places.js" */

/** @typedef {{x: number, y: number, anchor: "start" | "middle" | "end"}} Label relative to its node */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const CHARACTER_PX = 6.6;
const HEIGHT_PX = 13;
const NODE_PX = 7;
const MAX_CHARACTERS = 28;
const CELL_PX = 5;
const MAX_SAMPLES = 60;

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
 * @param {Set<string>} important these choose first, and a lone one or two are never left out
 * @returns {Map<string, Label>}
 */
export function labelsOf(points, circuits, important) {
  /** @type {Map<string, number>} */
  const degrees = new Map();
  for (const name of circuits.flatMap(({ links: [link] }) => [link.from, link.to])) {
    degrees.set(name, (degrees.get(name) ?? 0) + 1);
  }
  /** @param {string} name */
  const rank = (name) => (important.has(name) ? 1e6 : 0) + (degrees.get(name) ?? 0);
  const inked = inkedCells(circuits);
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
      return { side, box, ink: inkIn(box, inked) };
    }).sort((a, b) => a.ink - b.ink);
    const free = choices.find(({ box }) => !taken.some((other) => overlap(box, other)));
    const chosen = free ?? (important.has(name) && important.size <= 2 ? choices[0] : undefined);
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

/** @type {(x: number, y: number) => number} */
const cellAt = (x, y) => Math.floor(x / CELL_PX) * 1e7 + Math.floor(y / CELL_PX);

/**
 * The cells of a grid that links pass through. Of a long link only the ends count.
 * @param {import("./geometry.js").Circuit[]} circuits
 */
function inkedCells(circuits) {
  const cells = new Set();
  for (const { curve } of circuits) {
    const step = CELL_PX / (lengthOf(curve) || 1);
    for (let i = 0; i < MAX_SAMPLES && i * step <= 0.5; i++) {
      for (const { x, y } of [pointOn(curve, i * step), pointOn(curve, 1 - i * step)])
        cells.add(cellAt(x, y));
    }
  }
  return cells;
}

/** @type {(box: Box, inked: Set<number>) => number} */
function inkIn({ left, top, width, height }, inked) {
  let ink = 0;
  for (let x = left; x <= left + width; x += CELL_PX) {
    for (let y = top + 1; y <= top + height; y += CELL_PX) ink += Number(inked.has(cellAt(x, y)));
  }
  return ink;
}
