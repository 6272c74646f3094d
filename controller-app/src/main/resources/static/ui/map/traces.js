// Paths drawn over the links that they take.
import { percent } from "../core/format.js";
import { html } from "../core/html.js";
import {
  coordinates,
  degreesOf,
  lengthOf,
  outline,
  pointOn,
  reversed,
  shifted,
} from "./geometry.js";

/** @import { Circuit } from "./geometry.js" */
/** @import { Trace } from "./overlay.js" */

const LANE_PX = 6;
const ROOM_FOR_AN_ARROW_PX = 36;

/** @param {{circuits: Circuit[], traces: Trace[], moves: import("./moves.js").Move[]}} props */
export function Traces({ circuits, traces, moves }) {
  const byLink = new Map(
    circuits.flatMap((circuit) => circuit.links.map(({ id }) => [id, circuit])),
  );

  /**
   * A link's curve in its own direction; traces that share a circuit get a lane each.
   * @param {string} id
   * @param {Trace} [trace]
   */
  const curveOf = (id, trace) => {
    const circuit = byLink.get(id);
    if (!circuit) return undefined;
    const sharing = traces.filter(({ path }) =>
      circuit.links.some((link) => path.links.includes(link.id)),
    );
    const lane = trace ? sharing.indexOf(trace) - (sharing.length - 1) / 2 : 0;
    const curve = shifted(circuit.curve, lane * LANE_PX);
    return circuit.links[0].id === id ? curve : reversed(curve);
  };

  /** @param {{links: string[]} | undefined} path */
  const whole = (path) =>
    path?.links
      .flatMap((id) => curveOf(id) ?? [])
      .map(outline)
      .join("");

  return html`<g class="traces">
    <g>
      ${moves.map(
        ({ key, before, after }) => html`<g key=${key} class="move">
          <path class="from" d=${whole(before)} />
          <path class="onto" d=${whole(after)} />
          <path class="flow" d=${whole(after)} />
        </g>`,
      )}
    </g>
    ${traces.map(
      (trace) => html`<g class="trace ${trace.tone}">
        ${trace.path.links.map((id, i) => {
          const curve = curveOf(id, trace);
          return (
            curve &&
            html`<${Step} key=${id} id=${id} curve=${curve} share=${trace.path.shares?.[i] ?? 1} />`
          );
        })}
      </g>`,
    )}
  </g>`;
}

/**
 * One link of a trace; an ECMP branch is thinner, and says its share.
 * @param {{id: string, curve: import("./geometry.js").Curve, share: number}} props
 */
function Step({ id, curve, share }) {
  const middle = coordinates(pointOn(curve, 0.5));
  const isBranch = share < 0.999;
  const arrow = coordinates(pointOn(curve, isBranch ? 0.78 : 0.5));
  return html`<g data-step=${id}>
    <path class="line" stroke-width=${2 + 3 * share} d=${outline(curve)} />
    ${
      lengthOf(curve) > ROOM_FOR_AN_ARROW_PX &&
      html`<path class="arrow" d="M-5-6.5L7 0L-5 6.5z" transform="translate(${arrow}) rotate(${degreesOf(curve)})" />`
    }
    ${
      isBranch &&
      html`<g class="figure" transform="translate(${middle})">
      <rect x="-17" y="-8" width="34" height="16" rx="8" /><text>${percent(share)}</text>
    </g>`
    }
  </g>`;
}
