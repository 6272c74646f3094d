import { hrefTo, withQuery } from "../core/address.js";
import { route } from "../core/api.js";
import { isDemo, switchLab } from "../core/demo.js";
import { NONE, bandwidth, count, delay, list } from "../core/format.js";
import { html } from "../core/html.js";
import { reservedShare, measuredShare } from "../core/load.js";
import { useList, useQuery } from "../core/query.js";
import { useStore } from "../core/store.js";
import { useOverlay } from "../map/overlay.js";
import { Action } from "../parts/actions.js";
import { Meter, Panel, Records, Section, State, Unavailable } from "../parts/basics.js";
import { History } from "../parts/history.js";
import { LspList } from "../parts/lsps.js";
import { NodeName, ends, shortLinkId } from "../parts/references.js";

/** @import { Link, Neighbourhood } from "../core/types.js" */

/**
 * A link together with the other direction of its circuit.
 * @param {{params: URLSearchParams}} props
 */
export function LinkPanel({ params }) {
  const asked = params.get("id") ?? "";
  const { data, error } = useQuery(route`/links/${asked}`);
  const link = /** @type {Link | undefined} */ (data);
  /** @type {Neighbourhood | undefined} */
  const between = useQuery(
    link && withQuery("/topology/neighbourhood", { link: link.id, limit: 2 }),
  ).data;
  const back = between?.links.find((each) => each.reverse === link?.id);
  const demo = useStore(isDemo);
  useOverlay({ links: [link?.id ?? asked] });
  if (!link) {
    return html`<${Unavailable} kind="Link" title=${shortLinkId(asked)} error=${error} />`;
  }
  const directions = back ? [link, back] : [link];
  const circuit = { links: [link.id] };
  return html`<${Panel}
    kind="Link"
    title=${html`<${NodeName} name=${link.from} /> – <${NodeName} name=${link.to} />`}
    state=${html`<${State} of=${directions.every(({ up }) => up) ? "up" : "down"} />`}
    subtitle=${link.id}
  >
    <div class="section actions">
      <a class="button" href=${hrefTo("simulate", circuit)}>Simulate</a>
      <a class="button" href=${hrefTo("drain", circuit)}>Drain</a>
      <a class="button" href=${hrefTo("repairs", { link: link.id })}>Local repair</a>
      ${
        demo &&
        html`<${Action} label=${link.up ? "Fail" : "Restore"} tone=${link.up ? "danger" : "primary"} work=${() => switchLab(link.up, circuit)} />`
      }
    </div>
    <${Section} title="Attributes" aside=${html`<a href=${hrefTo("simulate", { changed: link.id })}>Try other metrics</a>`}>
      <${Directions} links=${directions} />
    <//>
    ${directions.map(
      ({ id, from, to }) =>
        html`<${LspList} key=${id} title="LSPs ${ends(from, to)}" filter=${{ link: id }} />`,
    )}
    <${Records} title="Adjacency SIDs" of=${link.adjacencySids} />
    <${Records} title="SRv6 End.X SIDs" of=${link.endXSids} />
    <${Records} title="Peering SIDs" of=${link.peerSids} />
    <${History} filter=${{ link: directions.map(({ id }) => id) }} brief />
  <//>`;
}

/** @param {{links: Link[]}} props */
function Directions({ links }) {
  const groups = useList("/admin-groups", {}, { once: true }).items;
  /** @param {number} bit */
  const groupName = (bit) => groups.find((group) => group.bit === bit)?.name ?? bit;
  /** @type {Record<string, (link: Link) => unknown>} */
  const rows = {
    Reserved: (link) =>
      html`${bandwidth(link.reservedBps)}<${Meter} share=${reservedShare(link)} />`,
    Measured: (link) =>
      link.measuredBps == null
        ? null
        : html`${bandwidth(link.measuredBps)}<${Meter} share=${measuredShare(link)} />`,
    Capacity: (link) => bandwidth(link.capacityBps),
    "IGP metric": (link) => count(link.igpMetric),
    "TE metric": (link) => count(link.teMetric),
    Delay: (link) => delay(link.delayUs),
    Address: (link) => link.localAddress,
    IPv6: (link) => link.localAddressV6,
    "Adj-SID": (link) => link.adjSid,
    "Admin groups": (link) => list(link.adminGroups.map(groupName)),
    SRLGs: (link) =>
      link.srlgs.length
        ? link.srlgs.map(
            (srlgs) =>
              html`<a class="spaced" href=${hrefTo("simulate", { srlgs })} title="Simulate its failure">${srlgs}</a>`,
          )
        : null,
  };
  return html`<table class="directions">
    <thead><tr><td></td>${links.map(({ to }) => html`<th scope="col">→ ${to}</th>`)}</tr></thead>
    <tbody>
      ${Object.entries(rows).map(([name, cell]) => {
        const cells = links.map(cell);
        return (
          cells.some((value) => value != null) &&
          html`<tr><th scope="row">${name}</th>${cells.map((value) => html`<td>${value ?? NONE}</td>`)}</tr>`
        );
      })}
    </tbody>
  </table>`;
}
