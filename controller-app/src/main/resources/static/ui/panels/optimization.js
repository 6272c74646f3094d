// Plans that lower the busiest link: making one, comparing before and after, and applying it.
import { useState } from "preact/hooks";
import { go, hrefTo } from "../core/address.js";
import { call, route } from "../core/api.js";
import { count, counted, percent, sentence, time, words } from "../core/format.js";
import { html } from "../core/html.js";
import { useList, useQuery } from "../core/query.js";
import { useMayWrite } from "../core/session.js";
import { tracesOfChange, useOverlay } from "../map/overlay.js";
import { Action, useWork } from "../parts/actions.js";
import {
  Choice,
  Facts,
  Figures,
  Meter,
  Notice,
  Panel,
  Section,
  State,
  Unavailable,
} from "../parts/basics.js";
import { Changes } from "../parts/changes.js";
import { Labelled, numeric, submitting } from "../parts/fields.js";
import { ends } from "../parts/references.js";

/** @import { PathChange } from "../parts/changes.js" */

/**
 * @typedef {object} Plan
 * @property {string} id
 * @property {"proposed" | "applying" | "applied" | "stopped" | "outdated"} state
 * @property {string} [reason]
 * @property {string} created
 * @property {string} createdBy
 * @property {string} traffic
 * @property {number} maxUtilizationBefore
 * @property {number} maxUtilization
 * @property {number} lowerBound
 * @property {number} moveCount
 * @property {number} movesDone
 * @property {PathChange[]} moves
 * @property {{id: string, from: string, to: string, before: number, after: number}[]} links
 * @property {Record<string, number>} kept
 */

const LINKS_LISTED = 12;

export function OptimizerPanel() {
  const plans = /** @type {Plan[]} */ (useList("/optimizations", {}).items);
  const { busy, error, run } = useWork();
  const submit = submitting(({ traffic, maxMoves, target, timeLimitMs }) =>
    run(async () => {
      const targetUtilization = target ? Number(target) / 100 : undefined;
      const goal = {
        traffic,
        targetUtilization,
        maxMoves: numeric(maxMoves),
        timeLimitMs: numeric(timeLimitMs),
      };
      go("optimization", { id: (await call("POST", "/optimizations", goal)).id });
    }),
  );
  return html`<${Panel} kind="Optimise" title="Lower the busiest link" subtitle="Nothing moves until a plan is applied.">
    ${
      useMayWrite() &&
      html`<form class="section" onSubmit=${submit}>
      <div class="pairs">
        <${Labelled} label="Traffic">
          <select name="traffic"><option value="booked">Reserved</option><option value="measured">Measured</option></select>
        <//>
        <${Labelled} label="Think for">
          <select name="timeLimitMs">${[1, 10, 60].map((seconds) => html`<option value=${1000 * seconds}>${seconds} s</option>`)}</select>
        <//>
        <${Labelled} label="Moves at most"><input name="maxMoves" type="number" min="0" placeholder="any number" /><//>
        <${Labelled} label="Stop at (%)"><input name="target" type="number" min="0" max="1000" placeholder="the lowest" /><//>
      </div>
      <div class="actions">
        <button class="primary" disabled=${busy}>${busy ? "Planning…" : "Make a plan"}</button>
        <${Notice} tone="bad">${error}<//>
      </div>
    </form>`
    }
    <${Section} title="Plans">
      ${plans.length === 0 && html`<p class="empty">None yet.</p>`}
      <ul class="rows">
        ${plans.toReversed().map(
          (plan) => html`<li>
            <a class="row" href=${hrefTo("optimization", { id: plan.id })}>
              <span class="main">
                <b>${percent(plan.maxUtilizationBefore)} → ${percent(plan.maxUtilization)}, ${counted(plan.moveCount, "move")}</b>
                <small>${time(plan.created)} by ${plan.createdBy}</small>
              </span>
              <${State} of=${plan.state} />
            </a>
          </li>`,
        )}
      </ul>
    <//>
  <//>`;
}

/** @param {{params: URLSearchParams}} props */
export function PlanPanel({ params }) {
  const path = route`/optimizations/${params.get("id") ?? ""}`;
  const { data, error } = useQuery(path);
  const plan = /** @type {Plan | undefined} */ (data);
  const [side, setSide] = useState("After");
  const [chosen, setChosen] = useState(/** @type {PathChange | undefined} */ (undefined));
  const shares = plan?.links.map((link) => [link.id, side === "After" ? link.after : link.before]);
  useOverlay({
    links: chosen ? [] : plan?.links.slice(0, 1).map(({ id }) => id),
    traces: tracesOfChange(chosen),
    loads: shares && {
      title: `${side} the plan`,
      byLink: Object.fromEntries(shares),
      measured: plan?.traffic === "measured",
    },
  });
  if (!plan) {
    return html`<${Unavailable} kind="Optimise" title="Plan" error=${error} />`;
  }
  const { state, moveCount, movesDone } = plan;
  /** @param {number} i */
  const mark = (i) => (i < movesDone ? html`<${State} of="applied" />` : null);
  return html`<${Panel}
    kind="Optimise"
    title="Plan of ${counted(moveCount, "move")}"
    state=${html`<${State} of=${state} />`}
    subtitle="For ${plan.traffic} traffic, at ${time(plan.created)} by ${plan.createdBy}"
  >
    <${Section} title="Busiest link" aside=${html`<${Choice} label="The map shows" options=${["Before", "After"]} value=${side} onChange=${setSide} />`}>
      <${Figures} of=${{ Before: percent(plan.maxUtilizationBefore), After: percent(plan.maxUtilization), "Proven floor": percent(plan.lowerBound) }} />
      <${Notice} tone="warn">${plan.reason}<//>
      <${Notice}>${moveCount === 0 && "no move was found that lowers the busiest link"}<//>
      ${state === "applying" && html`<progress max=${moveCount} value=${movesDone} aria-label="Moves done"></progress>`}
      <div class="actions">
        ${
          state === "proposed" &&
          moveCount > 0 &&
          html`<${Action}
          label="Apply"
          tone="primary"
          question="Move ${counted(moveCount, "LSP")}, make-before-break? It stops at a router's refusal."
          work=${() => call("POST", `${path}/apply`)}
        />`
        }
        ${
          state === "applying"
            ? html`<${Action} label="Stop" tone="danger" work=${() => call("DELETE", path)} />`
            : html`<${Action} label="Discard" work=${() => call("DELETE", path).then(() => go("optimize"))} />`
        }
      </div>
    <//>
    <${Changes} title="Moves, in order" changes=${plan.moves} chosen=${chosen} onChoose=${setChosen} mark=${mark} />
    <${Section} title="Links" aside="before, after">
      <ul class="rows">
        ${plan.links.slice(0, LINKS_LISTED).map(
          ({ id, from, to, before, after }) => html`<li>
            <a class="row" href=${hrefTo("link", { id })}>
              <span class="main"><b>${ends(from, to)}</b></span><${Meter} share=${before} /><${Meter} share=${after} />
            </a>
          </li>`,
        )}
      </ul>
    <//>
    ${
      Object.keys(plan.kept).length > 0 &&
      html`<${Section} title="LSPs that cannot be moved">
      <${Facts} of=${Object.fromEntries(Object.entries(plan.kept).map(([why, many]) => [sentence(words(why)), count(many)]))} />
    <//>`
    }
  <//>`;
}
