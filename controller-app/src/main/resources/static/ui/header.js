import { hrefTo } from "./core/address.js";
import { call } from "./core/api.js";
import { html } from "./core/html.js";
import { streaming } from "./core/live.js";
import { caller, signOut } from "./core/session.js";
import { useStore } from "./core/store.js";
import { theme, toggleTheme } from "./core/theme.js";
import { Action } from "./parts/actions.js";
import { Icon } from "./parts/basics.js";
import { Search } from "./parts/search.js";

/** Each tab's label and the views under it; the first is the one that it opens. */
const TABS = {
  Map: [""],
  Tunnels: ["tunnels"],
  Policies: ["policies", "policy"],
  Trees: ["trees", "tree"],
  LSPs: ["lsps"],
  Links: ["links"],
  Nodes: ["nodes", "problems"],
  Sessions: ["sessions", "session"],
  Events: ["events", "withheld"],
  Maintenance: ["maintenances", "maintenance", "drain"],
  "What-if": ["simulate", "repairs"],
  Optimise: ["optimize", "optimization"],
};

/** @param {{view: string, status: import("./core/types.js").Status | undefined}} props */
export function Header({ view, status }) {
  const [current] = Object.entries(TABS).find(([, views]) => views.includes(view)) ?? ["Map"];
  const [live, who, dark] = [useStore(streaming), useStore(caller), useStore(theme) === "dark"];
  const themeLabel = dark ? "Light theme" : "Dark theme";
  return html`<header class="top">
    <a class="brand" href="#/"><img src="ui/icon.svg" alt="" />Waypost</a>
    <nav aria-label="Pages">
      ${Object.entries(TABS).map(
        ([label, [first]]) =>
          html`<a href=${hrefTo(first)} aria-current=${label === current ? "page" : undefined}>${label}</a>`,
      )}
    </nav>
    <${Search} />
    <span class="state ${live ? "good" : "warn"} liveness" title=${status && `${status.name}, ${status.role}, version ${status.version}`}>
      ${live ? "Live" : "Not live"}
    </span>
    <button class="quiet" aria-label=${themeLabel} title=${themeLabel} onClick=${toggleTheme}><${Icon} name=${dark ? "sun" : "moon"} /></button>
    <button class="quiet" aria-label="Sign out" title="Sign out ${who?.name} (${who?.role})" onClick=${signOut}><${Icon} name="out" /></button>
  </header>`;
}

/**
 * Says when what is shown may not be true, or cannot be changed.
 * @param {{status: import("./core/types.js").Status | undefined, error: Error | undefined}} props
 */
export function Banner({ status, error }) {
  const warnings = error
    ? [`No news: ${error.message}. What is shown may be out of date.`]
    : [
        status?.role === "standby" &&
          "This controller is a standby: it shows the network, and takes no changes.",
        status?.databaseTrouble && `Changes are refused, because ${status.databaseTrouble}.`,
        status?.topologyStale &&
          status.nodes > 0 &&
          "The topology is stale: no BGP-LS peer vouches for it now.",
        status?.mode === "observe" &&
          "Observe mode: nothing that changes a path is sent to routers.",
        status?.mode === "repair-only" &&
          "Repair-only mode: broken LSPs are rerouted, and nothing else moves.",
      ].filter(Boolean);
  const hold = error ? undefined : status?.hold;
  return warnings.length || hold
    ? html`<div class="banner" role="alert">
      ${warnings.length > 0 && html`<span>${warnings.join(" ")}</span>`}
      ${!error && status && status.mode !== "active" && html`<a href=${hrefTo("withheld")}>What it would do</a>`}
      ${hold && html`<span>Teardowns and preemptions are held: ${hold.reason}.</span>`}
      ${hold && html`<${Action} label="Accept the topology" tone="danger" question="LSPs that have no path in this topology will be torn down, and others may be preempted." work=${() => call("POST", "/topology/accept")} />`}
    </div>`
    : null;
}
