import { go, hrefTo } from "../core/address.js";
import { call, create, route } from "../core/api.js";
import { count, time } from "../core/format.js";
import { html } from "../core/html.js";
import { useQuery } from "../core/query.js";
import { useMayWrite } from "../core/session.js";
import { useOverlay } from "../map/overlay.js";
import { Action, useWork } from "../parts/actions.js";
import { Facts, Figures, Notice, Panel, Section, State, Unavailable } from "../parts/basics.js";
import { Labelled, submitting } from "../parts/fields.js";
import { History } from "../parts/history.js";
import { lspHref } from "../parts/references.js";
import { ResourceChips, ResourcePicker, isEmpty, resourcesIn } from "../parts/resources.js";
import { ForecastOf } from "./forecast.js";

/** @import { Maintenance } from "../core/types.js" */

/** @param {string} local as a datetime-local field gives it */
const instantOf = (local) => (local ? new Date(local).toISOString() : undefined);

/**
 * Shows what a drain would do, and starts or schedules it.
 * @param {{params: URLSearchParams}} props
 */
export function DrainPanel({ params }) {
  const resources = resourcesIn(params);
  const { busy, error, run } = useWork();
  const submit = submitting(({ name, start, end }) =>
    run(async () => {
      await create(route`/maintenances/${name}`, {
        ...resources,
        start: instantOf(start),
        end: instantOf(end),
      });
      go("maintenance", { name });
    }),
  );
  return html`<${Panel} kind="Maintenance" title="Drain" subtitle="LSPs move off first, and return afterwards.">
    <${Section} title="What to drain"><${ResourcePicker} of=${resources} /><//>
    ${
      useMayWrite() &&
      html`<form class="section creation" onSubmit=${submit}>
      <${Labelled} label="Name"><input name="name" required autocomplete="off" /><//>
      <div class="pairs">
        <${Labelled} label="Start (empty: now)"><input name="start" type="datetime-local" /><//>
        <${Labelled} label="End (empty: open)"><input name="end" type="datetime-local" /><//>
      </div>
      <p class="hint">Times are in ${Intl.DateTimeFormat().resolvedOptions().timeZone}.</p>
      <div class="actions">
        <button class="primary" disabled=${busy || isEmpty(resources)}>Create maintenance</button>
        <${Notice} tone="bad">${error}<//>
      </div>
    </form>`
    }
    <${ForecastOf} fail=${resources} title="If it went down now" />
  <//>`;
}

/** @param {{params: URLSearchParams}} props */
export function MaintenancePanel({ params }) {
  const name = params.get("name") ?? "";
  const path = route`/maintenances/${name}`;
  const { data, error } = useQuery(path);
  const maintenance = /** @type {Maintenance | undefined} */ (data);
  useOverlay({ nodes: maintenance?.nodes, links: maintenance?.links });
  if (!maintenance) {
    return html`<${Unavailable} kind="Maintenance" title=${name} error=${error} />`;
  }
  const { state, start, end, moving, stuck, stuckLsps, nodes, links, srlgs } = maintenance;
  const inForce = state !== "scheduled" && state !== "ended";
  return html`<${Panel} kind="Maintenance" title=${name} state=${html`<${State} of=${state} />`} subtitle=${maintenance.description}>
    <div class="section">
      <${ResourceChips} of=${maintenance} />
      <${Notice} tone="good">${state === "drained" && "no LSP crosses it any more"}<//>
      ${inForce && html`<${Figures} of=${{ "Still moving": count(moving), "Cannot move": count(stuck) }} />`}
      <${Facts} of=${{ Start: start ? time(start) : "At once", End: end ? time(end) : "When it is ended here" }} />
      <div class="actions">
        <a class="button" href=${hrefTo("simulate", { nodes, links, srlgs })}>Simulate failure</a>
        <${Action}
          label=${inForce ? "End maintenance" : "Delete"}
          tone="danger"
          question=${inForce ? `End ${name}? Traffic returns to what it drained.` : `Delete ${name}?`}
          work=${() => call("DELETE", path).then(() => go("maintenances"))}
        />
      </div>
    </div>
    ${
      stuck > 0 &&
      html`<${Section} title="Cannot move" aside=${stuck > stuckLsps.length ? `first ${count(stuckLsps.length)}` : null}>
      <ul class="rows stuck">
        ${stuckLsps.map(
          (lsp) => html`<li>
            <a class="row" href=${lspHref(lsp)}><span class="main wrapping"><b>${lsp.name}</b><small>${lsp.reason}</small></span></a>
          </li>`,
        )}
      </ul>
    <//>`
    }
    <${History} filter=${{ kind: "maintenance", name }} />
  <//>`;
}
