import { useState } from "preact/hooks";
import { go } from "../core/address.js";
import { call, route } from "../core/api.js";
import { DIVERSITIES, bandwidth, sentence, time, words } from "../core/format.js";
import { html } from "../core/html.js";
import { useList, useQuery } from "../core/query.js";
import { traceOf, tracesOfChange, useOverlay } from "../map/overlay.js";
import { Action } from "../parts/actions.js";
import { Facts, Notice, Panel, Section, State, Unavailable, plain } from "../parts/basics.js";
import { History } from "../parts/history.js";
import { PathDetails } from "../parts/path.js";
import { NodeName, lspHref } from "../parts/references.js";
import { Partners, termsOf, tracesOfPartners, usePartners } from "./lsp.js";

/** @import { NetworkEvent, Tunnel } from "../core/types.js" */

/** @param {{role: string}} leg */
const toneOf = ({ role }) => (role.includes("standby") ? "partner" : "primary");

/** @param {{params: URLSearchParams}} props */
export function TunnelPanel({ params }) {
  const name = params.get("name") ?? "";
  const path = route`/tunnels/${name}`;
  const { data, error } = useQuery(path);
  const tunnel = /** @type {Tunnel | undefined} */ (data);
  const { groups, partners } = usePartners(useList("/lsps", { tunnel: name }).items);
  const [compared, setCompared] = useState(/** @type {NetworkEvent | undefined} */ (undefined));
  const own = (tunnel?.lsps ?? []).flatMap((leg) =>
    traceOf(leg.path, toneOf(leg), sentence(words(leg.role)), leg.name),
  );
  useOverlay({
    nodes: tunnel && own.length === 0 ? [tunnel.source, tunnel.destination] : [],
    traces: compared ? tracesOfChange(compared) : [...tracesOfPartners(partners), ...own],
  });
  const history = html`<${History} filter=${{ tunnel: name }} compared=${compared} onCompare=${setCompared} />`;
  if (!tunnel) {
    return html`<${Unavailable} kind="Tunnel" title=${name} error=${error}>${history}<//>`;
  }
  return html`<${Panel}
    kind="Tunnel"
    title=${name}
    state=${html`<${State} of=${tunnel.state} />`}
    subtitle=${html`<${NodeName} name=${tunnel.source} /> → <${NodeName} name=${tunnel.destination} />`}
  >
    ${
      (tunnel.reason || tunnel.flag) &&
      html`<div class="section">
      <${Notice} tone=${tunnel.state === "pending" ? "warn" : "bad"}>${tunnel.reason?.message}<//>
      <${Notice} tone="warn">${tunnel.flag}<//>
    </div>`
    }
    ${tunnel.lsps.map(
      (leg) => html`<${Section}
        title=${html`<span class="key ${toneOf(leg)}">${sentence(words(leg.role))}</span>`}
        aside=${html`${leg.pcc && leg.path && html`<a href=${lspHref({ pcc: leg.pcc, name: leg.name })}>${leg.name}</a>`}<${State} of=${leg.state} />`}
      >
        ${leg.path ? html`<${PathDetails} path=${leg.path} />` : html`<p class="empty">No path yet.</p>`}
      <//>`,
    )}
    <${Partners} groups=${groups} partners=${partners} />
    <${Section} title="Details">
      <${Facts}
        of=${{
          Description: tunnel.description,
          ...termsOf(tunnel, tunnel),
          Protection: tunnel.protection && DIVERSITIES[tunnel.protection.diversity],
          Group: tunnel.group,
          Template: tunnel.template,
          Owner: tunnel.owner,
          "Auto-bandwidth":
            tunnel.sizing &&
            `${bandwidth(tunnel.sizing.bandwidthBps)} now. ${sentence(tunnel.sizing.note ?? "")}`,
          Tags: tunnel.tags && plain(tunnel.tags),
          Written: `${time(tunnel.updated)} by ${tunnel.updatedBy}`,
        }}
      />
      <div class="actions">
        ${
          !tunnel.owner &&
          !tunnel.template &&
          html`<${Action}
          label="Delete"
          tone="danger"
          question="Delete the tunnel ${name}? Its LSPs are taken off the routers."
          work=${() => call("DELETE", path).then(() => go("tunnels"))}
        />`
        }
      </div>
    <//>
    ${history}
  <//>`;
}
