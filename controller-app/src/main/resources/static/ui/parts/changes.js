// LSPs that a simulation or a plan would move, each of which can be looked at on the map.
import { bandwidth, count, counted, delay } from "../core/format.js";
import { html } from "../core/html.js";
import { Section } from "./basics.js";
import { Change } from "./history.js";
import { lspHref } from "./references.js";

/**
 * @typedef {object} PathChange
 * @property {string} name
 * @property {string} pcc
 * @property {number} [bandwidthBps]
 * @property {number} [trafficBps]
 * @property {import("../core/types.js").Path} [before]
 * @property {import("../core/types.js").Path} [after]
 * @property {string} [reason]
 */

const LISTED = 100;

/**
 * @param {object} props
 * @param {string} props.title
 * @param {PathChange[]} props.changes
 * @param {number} [props.total] if there are more than these
 * @param {PathChange | undefined} props.chosen
 * @param {(change: PathChange | undefined) => void} props.onChoose
 * @param {(index: number) => unknown} [props.mark]
 */
export function Changes({ title, changes, total = changes.length, chosen, onChoose, mark }) {
  if (total === 0) return null;
  return html`<${Section} title=${title} aside=${total > LISTED ? `first ${LISTED} of ${count(total)}` : total}>
    <ul class="rows changes">
      ${changes.slice(0, LISTED).map((change, i) => {
        const isChosen = chosen !== undefined && lspHref(chosen) === lspHref(change);
        return html`<li>
          <button class="row" aria-expanded=${isChosen} onClick=${() => onChoose(isChosen ? undefined : change)}>
            <span class="main"><b>${change.name}</b><small>${delayChange(change) ?? change.reason}</small></span>
            <span class="number">${bandwidth(change.trafficBps ?? change.bandwidthBps)}</span>
            ${mark?.(i)}
          </button>
          ${
            isChosen &&
            html`<div class="detail">
            ${change.reason && html`<p>${change.reason}</p>`}
            <${Change} before=${change.before} after=${change.after} />
            <a href=${lspHref(change)}>Open the LSP</a>
          </div>`
          }
        </li>`;
      })}
    </ul>
  <//>`;
}

/** @param {PathChange} change */
function delayChange({ before, after }) {
  if (!before || !after) return undefined;
  const [was, will] = [before.metrics, after.metrics];
  return `${delay(was.delayUs)} → ${delay(will.delayUs)}, ${was.hops} → ${counted(will.hops, "hop")}`;
}
