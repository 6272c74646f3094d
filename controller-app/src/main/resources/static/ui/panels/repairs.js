// What the routers would do by themselves, before the controller hears of a failure.
import { useState } from "preact/hooks";
import { count, list } from "../core/format.js";
import { html } from "../core/html.js";
import { useList } from "../core/query.js";
import { traceOf, useOverlay } from "../map/overlay.js";
import { Facts, Panel, Section, State, Waiting } from "../parts/basics.js";
import { SelectField } from "../parts/fields.js";
import { shortLinkId } from "../parts/references.js";

/**
 * @typedef {object} Repair
 * @property {string} link
 * @property {string} router
 * @property {string} [destination] absent for the link's own adjacency SID
 * @property {boolean} covered
 * @property {string} method
 * @property {boolean} [protectsNode]
 * @property {string} [reason]
 * @property {string} [nextHop]
 * @property {string[]} [links]
 * @property {number[]} [labels]
 * @property {number[]} [sharedSrlgs]
 */

const LISTED = 100;

/** @type {Record<string, string>} */
const METHODS = { "ti-lfa": "TI-LFA", lfa: "LFA", "remote-lfa": "Remote LFA", ecmp: "ECMP" };

/** @param {{params: URLSearchParams}} props */
export function RepairsPanel({ params }) {
  const query = Object.fromEntries(params);
  const { data, error, items, more } = useList(
    "/repairs",
    { ...query, limit: LISTED },
    { once: true },
  );
  const repairs = /** @type {Repair[]} */ (items);
  const [choice, setChoice] = useState({ of: data, index: 0 });
  const chosen = repairs.at(choice.of === data ? choice.index : 0);
  const way = chosen?.links?.length ? { nodes: [], links: chosen.links } : undefined;
  useOverlay({
    removed: query.node ? { nodes: [query.node] } : { links: chosen ? [chosen.link] : [] },
    nodes: chosen ? [chosen.router] : [],
    traces: traceOf(way, "primary", "Repair path"),
  });
  const title = query.lsp ?? query.node ?? (query.link ? shortLinkId(query.link) : "Every link");
  return html`<${Panel} kind="Local repair" title=${title} subtitle="Predicted from the topology, not read from routers.">
    <div class="section">
      <div class="pairs">
        <${SelectField} label="Show" name="covered" options=${{ "": "All", false: "Only the gaps" }} />
        <${SelectField} label="Repair labels at most" name="maxLabels" options=${{ "": "Default", 0: "0", 1: "1", 2: "2", 3: "3", 4: "4" }} />
        <${SelectField} label="Node protection" name="nodeProtection" options=${{ "": "Default", true: "On", false: "Off" }} />
        <${SelectField} label="Avoid shared SRLGs" name="srlgAware" options=${{ "": "No", true: "Yes" }} />
      </div>
    </div>
    <${Section} title="Repairs" aside=${data ? `${more ? "first " : ""}${count(repairs.length)}` : null}>
      ${!data && html`<${Waiting} error=${error} doing="Computing" />`}
      ${data && repairs.length === 0 ? html`<p class="empty">${more ? "None found in the time allowed." : "None."}</p>` : null}
      <ul class="rows changes repairs">
        ${repairs.map(
          (repair, index) => html`<li>
            <button class="row" aria-expanded=${repair === chosen} onClick=${() => setChoice({ of: data, index })}>
              <span class="main">
                <b>${shortLinkId(repair.link)}</b>
                <small>${repair.destination ? `traffic to ${repair.destination}` : "its adjacency SID"}</small>
              </span>
              <span class="number">${METHODS[repair.method]}</span>
              <${State} of=${repair.covered ? "protected" : "unprotected"} />
            </button>
            ${repair === chosen && html`<${Detail} repair=${repair} />`}
          </li>`,
        )}
      </ul>
    <//>
  <//>`;
}

/** @param {{repair: Repair}} props */
const Detail = ({ repair }) =>
  html`<div class="detail">
    <${Facts}
      of=${{
        "Why not": repair.reason,
        "Repaired by": repair.covered && repair.router,
        "Next hop": repair.nextHop,
        Labels: list(repair.labels),
        Protects:
          repair.covered && (repair.protectsNode ? "the link and the next node" : "the link"),
        "Shares SRLGs": list(repair.sharedSrlgs),
      }}
    />
  </div>`;
