import { html } from "../core/html.js";
import { latitudeOf, yOf } from "./projection.js";

const STEPS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30];
const LEAST_GAP_PX = 90;

/**
 * Meridians and parallels, in place of a base map, which would have to come from the internet.
 * @param {{view: import("./viewport.js").View, size: import("./viewport.js").Size}} props
 */
export function Graticule({ view: { scale, x, y }, size: { width, height } }) {
  const step = STEPS.find((each) => each * scale >= LEAST_GAP_PX) ?? 60;
  const meridians = multiples(step, -x / scale, (width - x) / scale);
  const parallels = multiples(step, latitudeOf((height - y) / scale), latitudeOf(-y / scale));
  return html`<g class="graticule" aria-hidden="true">
    ${meridians.map((longitude) => {
      const at = longitude * scale + x;
      const wrapped = longitude - 360 * Math.round(longitude / 360);
      return html`<path d="M${at} 0V${height}" />
        <text x=${at + 4} y=${height - 5}>${degrees(wrapped, "E", "W")}</text>`;
    })}
    ${parallels.map((latitude) => {
      const at = yOf(latitude) * scale + y;
      return html`<path d="M0 ${at}H${width}" /><text x="5" y=${at - 4}>${degrees(latitude, "N", "S")}</text>`;
    })}
  </g>`;
}

/** @type {(step: number, from: number, to: number) => number[]} */
function multiples(step, from, to) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** @type {(value: number, positive: string, negative: string) => string} */
const degrees = (value, positive, negative) =>
  `${Number(Math.abs(value).toFixed(3))}°${value > 0 ? positive : value < 0 ? negative : ""}`;
