import { hrefTo } from "../core/address.js";
import { bandwidth } from "../core/format.js";
import { html } from "../core/html.js";
import { useList } from "../core/query.js";
import { Section, State, Waiting } from "./basics.js";
import { ends, lspHref } from "./references.js";

/** @import { Lsp } from "../core/types.js" */

const LISTED = 40;

/**
 * The worst that can be said of an LSP.
 * @param {Lsp} lsp
 */
export const conditionOf = ({ state, stale, flag }) =>
  stale ? "stale" : flag && state !== "down" ? "flagged" : state;

/**
 * The LSPs that pass a filter, with a way to the table if there are many.
 * @param {{title: string, filter: import("../core/address.js").Params}} props
 */
export function LspList({ title, filter }) {
  const { data, error, items, more } = useList("/lsps", { ...filter, limit: LISTED });
  const lsps = /** @type {Lsp[]} */ (items);
  const aside = more
    ? html`<a href=${hrefTo("lsps", filter)}>First ${LISTED}; see all</a>`
    : lsps.length;
  return html`<${Section} title=${title} aside=${data ? aside : null}>
    ${!data && html`<${Waiting} error=${error} />`}
    ${data && lsps.length === 0 ? html`<p class="empty">None.</p>` : null}
    <ul class="rows lsps">
      ${lsps
        .toSorted((a, b) => b.bandwidthBps - a.bandwidthBps)
        .map(
          (lsp) => html`<li key=${lspHref(lsp)}>
            <a class="row" href=${lspHref(lsp)}>
              <span class="main"><b>${lsp.name}</b><small>${ends(lsp.source, lsp.destination)}</small></span>
              <span class="number">${bandwidth(lsp.bandwidthBps)}</span>
              <${State} of=${conditionOf(lsp)} />
            </a>
          </li>`,
        )}
    </ul>
  <//>`;
}
