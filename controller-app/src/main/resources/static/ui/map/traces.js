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
   * A link's curve in its own direction.
   * @param {string} id
   */
  const curveOf = (id) => {
    const circuit = byLink.get(id);
    return circuit && (circuit.links[0].id === id ? circuit.curve : reversed(circuit.curve));
  };

  /**
   * Traces that share a circuit get a lane each, and keep to the right of oncoming ones.
   * @type {(id: string, trace: Trace) => number}
   */
  const laneOf = (id, trace) => {
    const back = byLink.get(id)?.links.find((link) => link.id !== id)?.id ?? "";
    const [along, against] = [id, back].map((each) =>
      traces.filter(({ path }) => path.links.includes(each)),
    );
    return against.length + along.indexOf(trace) - (along.length + against.length - 1) / 2;
  };

  /**
   * The outline of the links that one path has and another has not.
   * @type {(path: Trace["path"] | undefined, other: Trace["path"] | undefined) => string}
   */
  const difference = (path, other) =>
    (path?.links ?? [])
      .filter((id) => !other?.links.includes(id))
      .flatMap((id) => curveOf(id) ?? [])
      .map(outline)
      .join("");

  return html`<g class="traces">
    <g>
      ${moves.map(
        ({ key, before, after }) => html`<g key=${key} class="move">
          <path class="from" d=${difference(before, after)} />
            <path class="onto" d=${difference(after, before)} />
            <path class="flow" d=${difference(after, before)} />
        </g>`,
      )}
    </g>
    ${traces.map(
      (trace) => html`<g class="trace ${trace.tone}">
        ${trace.path.links.map((id, i) => {
          const curve = curveOf(id);
          return (
            curve &&
            html`<${Step} key=${id} id=${id} curve=${shifted(curve, laneOf(id, trace) * LANE_PX)} share=${trace.path.shares?.[i] ?? 1} />`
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
