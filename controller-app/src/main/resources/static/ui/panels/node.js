import { hrefTo } from "../core/address.js";
import { route } from "../core/api.js";
import { isDemo, switchLab } from "../core/demo.js";
import { bandwidth, delay, list } from "../core/format.js";
import { html } from "../core/html.js";
import { reservedShare } from "../core/load.js";
import { useList, useQuery } from "../core/query.js";
import { useStore } from "../core/store.js";
import { useOverlay } from "../map/overlay.js";
import { Action } from "../parts/actions.js";
import {
  Facts,
  Meter,
  Notice,
  Panel,
  Records,
  Section,
  State,
  Unavailable,
} from "../parts/basics.js";
import { History } from "../parts/history.js";
import { LspList } from "../parts/lsps.js";

/** @import { LabelRange, Link, NetworkNode } from "../core/types.js" */

const LINKS_LISTED = 40;

/** @param {NetworkNode} node */
export const kindOf = ({ kind }) =>
  kind === "pseudonode" ? "LAN" : kind === "external-peer" ? "External peer" : "Router";

/** @param {LabelRange[] | undefined} ranges */
export const rangesText = (ranges) =>
  list(ranges?.map(({ start, size }) => `${start}–${start + size - 1}`));

/** @param {{params: URLSearchParams}} props */
export function NodePanel({ params }) {
  const asked = params.get("name") ?? "";
  const { data, error } = useQuery(route`/nodes/${asked}`);
  const node = /** @type {NetworkNode | undefined} */ (data);
  const name = node?.name ?? asked;
  const lab = useQuery(useStore(isDemo) ? "/lab" : null).data;
  useOverlay({ nodes: [name] });
  if (!node) {
    return html`<${Unavailable} kind="Node" title=${name} error=${error} />`;
  }
  const failed = lab?.nodes.includes(name);
  const itself = { nodes: [name] };
  return html`<${Panel} kind=${kindOf(node)} title=${name} subtitle=${node.routerId}>
    <div class="section actions">
      <a class="button" href=${hrefTo("simulate", itself)}>Simulate</a>
      <a class="button" href=${hrefTo("drain", itself)}>Drain</a>
      <a class="button" href=${hrefTo("path", node.kind ? { destination: name } : { source: name })}>Path</a>
      ${
        lab &&
        !node.kind &&
        html`<${Action} label=${failed ? "Restore" : "Fail"} tone=${failed ? "primary" : "danger"} work=${() => switchLab(!failed, itself)} />`
      }
      <${Notice} tone="warn">${node.overloaded && "its overload bit is set, so it carries no transit traffic"}<//>
    </div>
    <${Links} from=${name} />
    <${Section} title="Details" aside=${node.kind ? null : html`<a href=${hrefTo("repairs", { node: name })}>Local repair</a>`}>
      <${Facts}
        of=${{
          "IPv6 router ID": node.routerIdV6,
          AS: node.asn,
          "Node SID index": node.sidIndex,
          SRGB: rangesText(node.srgb),
          SRLB: rangesText(node.srlb),
          "Max SID depth": node.msd,
          Algorithms: list(node.algorithms),
        }}
      />
    <//>
    <${Records} title="Prefix SIDs" of=${node.prefixSids} />
    <${Records} title="Flex-Algo definitions" of=${node.flexAlgos} />
    <${Records} title="SRv6 locators" of=${node.srv6Locators} />
    <${Records} title="SRv6 SIDs" of=${node.srv6Sids} />
    <${LspList} title="LSPs from, to or through it" filter=${{ node: name }} />
    <${History} filter=${{ node: name }} brief />
  <//>`;
}

/** @param {{from: string}} props */
function Links({ from }) {
  const { items, more } = useList("/links", { from, limit: LINKS_LISTED });
  const links = /** @type {Link[]} */ (items);
  const aside = more
    ? html`<a href=${hrefTo("links", { from })}>First ${LINKS_LISTED}; see all</a>`
    : links.length;
  return html`<${Section} title="Links" aside=${aside}>
    <ul class="rows">
      ${links.map(
        (link) => html`<li key=${link.id}>
          <a class="row" href=${hrefTo("link", { id: link.id })}>
            <span class="main">
              <b>→ ${link.to}</b>
              <small>${bandwidth(link.capacityBps)}, IGP ${link.igpMetric}, ${delay(link.delayUs)}</small>
            </span>
            ${link.up ? html`<${Meter} share=${reservedShare(link)} />` : html`<${State} of="down" />`}
          </a>
        </li>`,
      )}
    </ul>
  <//>`;
}
