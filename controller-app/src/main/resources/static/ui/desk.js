// The page of someone who is signed in: a table, or the map with a panel beside it.
import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { address, go } from "./core/address.js";
import { isDemo } from "./core/demo.js";
import { html } from "./core/html.js";
import { useShortcuts } from "./core/keys.js";
import { follow } from "./core/live.js";
import { useQuery } from "./core/query.js";
import { caller } from "./core/session.js";
import { useStore } from "./core/store.js";
import { Banner, Header } from "./header.js";
import { NetworkMap } from "./map/map.js";
import { LinkPanel } from "./panels/link.js";
import { LspPanel } from "./panels/lsp.js";
import { DrainPanel, MaintenancePanel } from "./panels/maintenance.js";
import { NodePanel } from "./panels/node.js";
import { OptimizerPanel, PlanPanel } from "./panels/optimization.js";
import { Overview } from "./panels/overview.js";
import { PlannerPanel } from "./panels/planner.js";
import { PolicyPanel } from "./panels/policy.js";
import { RepairsPanel } from "./panels/repairs.js";
import { SessionPanel } from "./panels/session.js";
import { SimulationPanel } from "./panels/simulation.js";
import { TreePanel } from "./panels/tree.js";
import { TunnelPanel } from "./panels/tunnel.js";
import { Notice, Waiting } from "./parts/basics.js";
import { LISTINGS } from "./tables/listings.js";
import { TablePage } from "./tables/table.js";

/** By the view's name in the address. */
const PANELS = new Map(
  Object.entries({
    node: NodePanel,
    link: LinkPanel,
    lsp: LspPanel,
    tunnel: TunnelPanel,
    policy: PolicyPanel,
    tree: TreePanel,
    session: SessionPanel,
    path: PlannerPanel,
    simulate: SimulationPanel,
    repairs: RepairsPanel,
    drain: DrainPanel,
    maintenance: MaintenancePanel,
    optimize: OptimizerPanel,
    optimization: PlanPanel,
  }),
);

/** The parameters that say which thing a panel is about; its others change without closing it. */
const IDENTITY = ["name", "id", "pcc", "protocol", "peer"];

export function Desk() {
  const { view, params } = useStore(address);
  const { data: status, error } = useQuery("/status");
  const who = useQuery("/whoami").data;
  const lab = useQuery(status ? "/lab" : null, { once: true }).data;
  useEffect(() => void (caller.value = who), [who]);
  useEffect(() => void (isDemo.value = Boolean(lab)), [lab]);
  useEffect(follow, []);
  useShortcuts({ Escape: () => go(""), n: () => go("path") });

  const listing = LISTINGS.get(view);
  const subject = listing
    ? view
    : JSON.stringify([view, ...IDENTITY.map((name) => params.get(name))]);
  const title = listing?.title ?? params.get("name") ?? params.get("id") ?? params.get("peer");
  useEffect(() => void (document.title = title ? `${title} · Waypost` : "Waypost"), [title]);

  return html`<${Header} view=${view} status=${status} />
    <${Banner} status=${status} error=${error} />
    <main class="desk">
      ${
        !status
          ? html`<div class="page"><${Waiting} error=${error} /></div>`
          : listing
            ? html`<${Content} key=${subject} name="sheets"><${TablePage} listing=${listing} params=${params} /><//>`
            : html`<${NetworkMap} totalNodes=${status.nodes} />
              <${Content} key=${subject} name="panel">
                <${PANELS.get(view) ?? Overview} params=${params} status=${status} />
              <//>`
      }
    </main>`;
}

/**
 * Takes the keyboard's focus as it opens, and keeps a fault in it from blanking the whole page.
 * @param {{name: string, children: import("preact").ComponentChildren}} props
 */
function Content({ name, children }) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  const [fault] = useErrorBoundary((error) => console.error(error));
  useEffect(() => {
    if (!(document.activeElement instanceof HTMLInputElement))
      element.current?.focus({ preventScroll: true });
  }, []);
  return html`<div class=${name} ref=${element} tabindex="-1">
    ${fault ? html`<div class="section"><${Notice} tone="bad" title="This could not be shown">${String(fault)}<//></div>` : children}
  </div>`;
}
