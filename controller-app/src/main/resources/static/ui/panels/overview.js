import { hrefTo } from "../core/address.js";
import { isDemo, switchLab } from "../core/demo.js";
import { count, counted } from "../core/format.js";
import { html } from "../core/html.js";
import { useList, useQuery } from "../core/query.js";
import { useStore } from "../core/store.js";
import { Action } from "../parts/actions.js";
import { Figures, Section, State } from "../parts/basics.js";
import { History } from "../parts/history.js";
import { LspList } from "../parts/lsps.js";
import { ends, lspHref } from "../parts/references.js";

/** @typedef {{name: string, note: string | undefined, state: string, href: string}} Concern */

const PER_KIND = 6;

/**
 * What an operator should look at, and the lists that say so.
 * @type {{path: string, filter: import("../core/address.js").Params, concern: (row: any) => Concern}[]}
 */
const CONCERNS = [
  {
    path: "/links",
    filter: { up: false },
    concern: ({ id, from, to }) => ({
      name: [from, to].sort().join(" – "),
      note: "Link",
      state: "down",
      href: hrefTo("link", { id }),
    }),
  },
  {
    path: "/sessions",
    filter: { state: "down" },
    concern: ({ protocol, peer, lastClose }) => ({
      name: `${protocol.toUpperCase()} ${peer}`,
      note: lastClose?.message,
      state: "down",
      href: hrefTo("session", { protocol, peer }),
    }),
  },
  {
    path: "/tunnels",
    filter: { state: ["no-path", "failed"] },
    concern: ({ name, state, reason }) => ({
      name,
      note: reason?.message,
      state,
      href: hrefTo("tunnel", { name }),
    }),
  },
  {
    path: "/lsps",
    filter: { flagged: true },
    concern: (lsp) => ({ name: lsp.name, note: lsp.flag, state: "flagged", href: lspHref(lsp) }),
  },
  {
    path: "/lsps",
    filter: { state: "down" },
    concern: (lsp) => ({
      name: lsp.name,
      note: lsp.error ?? ends(lsp.source, lsp.destination),
      state: "down",
      href: lspHref(lsp),
    }),
  },
  {
    path: "/maintenances",
    filter: { state: ["draining", "blocked", "drained"] },
    concern: ({ name, state }) => ({
      name,
      note: "Maintenance",
      state,
      href: hrefTo("maintenance", { name }),
    }),
  },
];

/** @param {{status: import("../core/types.js").Status}} props */
export const Overview = ({ status }) =>
  html`<header class="panel-head">
      <div class="title"><h1>Network</h1><a class="button primary" href=${hrefTo("path")}>Plan a path</a></div>
    </header>
    <div class="section">
      <${Figures}
        of=${{
          Nodes: html`<a href=${hrefTo("nodes")}>${count(status.nodes)}</a>`,
          "Links up": html`<a href=${hrefTo("links")}>${count(status.links)}</a>`,
          LSPs: html`<a href=${hrefTo("lsps")}>${count(status.lsps)}</a>`,
          Tunnels: html`<a href=${hrefTo("tunnels")}>${count(status.tunnels)}</a>`,
        }}
      />
    </div>
    <${Attention} />
    <${LspList} title="LSPs" filter=${{}} />
    <${History} title="Latest events" filter=${{}} brief />`;

function Attention() {
  const answers = CONCERNS.map(({ path, filter }) => useList(path, { ...filter, limit: PER_KIND }));
  const all = answers.flatMap(({ items }, i) => items.map(CONCERNS[i].concern));
  // Both directions of a circuit, or an LSP that is down and flagged, are one concern.
  const concerns = all.filter((it, i) => all.findIndex(({ name }) => name === it.name) === i);
  const problems = useList("/topology/problems", { limit: 1 }, { once: true });
  const failed = useQuery(useStore(isDemo) ? "/lab" : null).data;
  const broken = failed ? failed.nodes.length + failed.links.length : 0;
  return html`<${Section} title="Needs attention" aside=${answers.some(({ more }) => more) ? "the first few" : null}>
    ${
      concerns.length === 0 &&
      answers.every(({ data, error }) => data && !error) &&
      html`<p class="all-clear">Nothing is down, flagged or without a path.</p>`
    }
    <ul class="rows concerns">
      ${concerns.map(
        ({ name, note, state, href }) => html`<li>
          <a class="row" href=${href}>
            <span class="main"><b>${name}</b><small title=${note}>${note}</small></span><${State} of=${state} />
          </a>
        </li>`,
      )}
    </ul>
    ${problems.items.length > 0 && html`<p><a href=${hrefTo("problems")}>The topology has faults worth fixing</a></p>`}
    ${
      broken > 0 &&
      html`<div class="actions">
      <${Action} label="Restore ${counted(broken, "failure")}" work=${() => switchLab(false, {})} />
    </div>`
    }
  <//>`;
}
