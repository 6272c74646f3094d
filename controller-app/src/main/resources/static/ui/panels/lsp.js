import { useState } from "preact/hooks";
import { hrefTo } from "../core/address.js";
import { call, route } from "../core/api.js";
import { DIVERSITIES, OBJECTIVES, PATH_TYPES, bandwidth, list } from "../core/format.js";
import { html } from "../core/html.js";
import { useList, useQuery } from "../core/query.js";
import { traceOf, tracesOfChange, useOverlay } from "../map/overlay.js";
import { Action } from "../parts/actions.js";
import { Facts, Notice, Panel, Section, State, Unavailable, plain } from "../parts/basics.js";
import { History } from "../parts/history.js";
import { conditionOf } from "../parts/lsps.js";
import { PathDetails, routeText } from "../parts/path.js";
import { NodeName, lspHref, lspOfKey } from "../parts/references.js";

/** @import { Association, Lsp, NetworkEvent, PathRequest, Tunnel } from "../core/types.js" */

const CONTROL = {
  reported: "Reported: the router chose its path",
  computed: "Computed: the router keeps control",
  delegated: "Delegated to this controller",
  initiated: "Initiated by this controller",
};

/** @param {{params: URLSearchParams}} props */
export function LspPanel({ params }) {
  const [pcc, name] = [params.get("pcc") ?? "", params.get("name") ?? ""];
  const path = route`/lsps/${pcc}/${name}`;
  const { data, error } = useQuery(path);
  const lsp = /** @type {Lsp | undefined} */ (data);
  const { groups, partners } = usePartners(lsp ? [lsp] : []);
  const [compared, setCompared] = useState(/** @type {NetworkEvent | undefined} */ (undefined));
  useOverlay({
    nodes: lsp && !lsp.path && lsp.source ? [lsp.source] : [],
    traces: compared
      ? tracesOfChange(compared)
      : [...tracesOfPartners(partners), ...traceOf(lsp?.path, "primary", name, name)],
  });
  const history = html`<${History} filter=${{ kind: "lsp", pcc, name }} compared=${compared} onCompare=${setCompared} />`;
  if (!lsp) {
    return html`<${Unavailable} kind="LSP" title=${name} error=${error}>${history}<//>`;
  }
  const reoptimise = async () => {
    const { movable } = await call("POST", "/reoptimizations", { pcc, name });
    return movable
      ? "It moves if there is a better path; the history will say."
      : "It cannot be moved now.";
  };
  return html`<${Panel}
    kind="LSP"
    title=${name}
    state=${html`<${State} of=${conditionOf(lsp)} />`}
    subtitle=${html`<${NodeName} name=${lsp.source} /> → <${NodeName} name=${lsp.destination} />`}
  >
    <${Section} title="Path" aside=${lsp.path && lsp.labels.length ? html`<a href=${hrefTo("repairs", { lsp: name, pcc })}>Local repair</a>` : null}>
      <${Notice} tone="warn">${lsp.stale && "its router has not reported it in the present session"}<//>
      <${Notice} tone="warn">${lsp.flag}<//>
      <${Notice} tone="bad">${lsp.error}<//>
      ${
        lsp.path
          ? html`<${PathDetails} path=${lsp.path} />`
          : html`<p class="empty">It has no route that can be followed.</p>
            <${Facts} of=${{ Labels: list(lsp.labels) }} />`
      }
    <//>
    <${Partners} groups=${groups} partners=${partners} />
    <${Section} title="Details">
      <${Facts}
        of=${{
          Control: CONTROL[lsp.origin],
          Tunnel:
            lsp.tunnel && html`<a href=${hrefTo("tunnel", { name: lsp.tunnel })}>${lsp.tunnel}</a>`,
          Session:
            pcc === "bgp"
              ? "Advertised over BGP"
              : html`<a href=${hrefTo("session", { protocol: "pcep", peer: pcc })}>${pcc}</a>`,
          ...termsOf(lsp, lsp.request),
          Measured: lsp.measuredBps != null && bandwidth(lsp.measuredBps),
          Pinned: lsp.pinned && "Stays on its path while that works",
        }}
      />
      ${
        lsp.delegated &&
        html`<div class="actions">
        <${Action} label="Reoptimise" work=${reoptimise} />
        <${Action} label=${lsp.pinned ? "Unpin" : "Pin"} work=${() => call(lsp.pinned ? "DELETE" : "PUT", `${path}/pin`)} />
      </div>`
      }
    <//>
    ${history}
  <//>`;
}

/**
 * What an LSP or a tunnel asks for, as facts.
 * @param {Lsp | Tunnel} owner
 * @param {PathRequest | undefined} request
 */
export const termsOf = (owner, request) => ({
  Type: PATH_TYPES[owner.type] ?? owner.type,
  Bandwidth: bandwidth(owner.bandwidthBps),
  Priority: `setup ${owner.setupPriority}, hold ${owner.holdPriority}`,
  Minimises: request && OBJECTIVES[request.objective],
  "Flex-Algo": request?.algorithm,
  Bounds: request?.bounds && plain(request.bounds),
  Affinity: request?.affinity && plain(request.affinity),
  Excludes: request?.exclude && plain(request.exclude),
  Via: request?.via && plain(request.via),
  Colour: owner.color,
  Preference: owner.preference,
  "Binding SID": owner.bindingSid,
});

/**
 * The groups that some LSPs are in, and the other LSPs there.
 * @param {Lsp[]} own
 */
export function usePartners(own) {
  const names = [...new Set(own.flatMap((lsp) => lsp.groups))];
  /** @type {Association[]} */
  const groups = useList(names.length ? "/associations" : null, { name: names }).items;
  const others = groups
    .flatMap((group) => group.members.map(lspOfKey))
    .filter((member) => !own.some((lsp) => lspHref(lsp) === lspHref(member)));
  const filter = { pcc: others.map(({ pcc }) => pcc), name: others.map(({ name }) => name) };
  /** @type {Lsp[]} */
  const candidates = useList(others.length ? "/lsps" : null, filter).items;
  return {
    groups,
    partners: candidates.filter((lsp) => others.map(lspHref).includes(lspHref(lsp))),
  };
}

/** @param {Lsp[]} partners */
export const tracesOfPartners = (partners) =>
  partners.flatMap(({ path, name }) => traceOf(path, "partner", name, name));

/** @param {{groups: Association[], partners: Lsp[]}} props */
export const Partners = ({ groups, partners }) =>
  groups.map(
    (
      group,
    ) => html`<${Section} title=${DIVERSITIES[group.diversity] ?? group.diversity} aside=${html`<${State} of=${group.state} />`}>
      <${Notice} tone="warn">${group.reason}<//>
      <ul class="rows partners">
        ${partners
          .filter((lsp) => lsp.groups.includes(group.name))
          .map(
            (lsp) => html`<li>
              <a class="row" href=${lspHref(lsp)}>
                <span class="key partner"></span>
                <span class="main"><b>${lsp.name}</b><small>${lsp.path ? routeText(lsp.path) : "No path"}</small></span>
              </a>
            </li>`,
          )}
      </ul>
    <//>`,
  );
