import { useState } from "preact/hooks";
import { amend, hrefTo } from "../core/address.js";
import { bandwidth, count, counted } from "../core/format.js";
import { html } from "../core/html.js";
import { useQuery } from "../core/query.js";
import { Meter, Notice, Panel, Section, State, Waiting } from "../parts/basics.js";
import { TextField, numeric } from "../parts/fields.js";
import { shortLinkId } from "../parts/references.js";
import { ResourcePicker, isEmpty, resourcesIn } from "../parts/resources.js";
import { ForecastOf } from "./forecast.js";

/**
 * @typedef {object} Harm
 * @property {"link" | "node" | "srlg"} kind
 * @property {string} name
 * @property {number} lost
 * @property {number} lostBps
 * @property {number} moved
 * @property {number} maxUtilization
 */

const CHANGES = {
  igpMetric: "IGP metric",
  teMetric: "TE metric",
  delayUs: "Delay",
  capacityBps: "Capacity",
};

/** @param {{params: URLSearchParams}} props */
export function SimulationPanel({ params }) {
  const fail = resourcesIn(params);
  const link = params.get("changed");
  const values = Object.fromEntries(
    Object.keys(CHANGES).map((name) => [name, numeric(params.get(name))]),
  );
  const forget = () =>
    amend(Object.fromEntries(["changed", ...Object.keys(CHANGES)].map((name) => [name, ""])));
  return html`<${Panel} kind="What-if" title="Simulation" subtitle="It runs on a copy; the network is not touched.">
    <${Section} title="What fails" aside=${isEmpty(fail) ? null : html`<a href=${hrefTo("drain", fail)}>Drain these</a>`}>
      <${ResourcePicker} of=${fail} />
    <//>
    ${
      link &&
      html`<${Section} title="Other values for ${shortLinkId(link)}" aside=${html`<button class="small" onClick=${forget}>Remove</button>`}>
      <div class="pairs">
        ${Object.entries(CHANGES).map(([name, label]) => html`<${TextField} name=${name} label=${label} example="as now" />`)}
      </div>
    <//>`
    }
    <${ForecastOf} fail=${fail} change=${link ? [{ link, ...values }] : []} title="Outcome" />
    <${Sweep} />
  <//>`;
}

function Sweep() {
  const [attempt, setAttempt] = useState(0);
  const { data, error } = useQuery(attempt ? "/simulations/sweep" : null, {
    body: { limit: 30 },
    attempt,
  });
  /** @type {Harm[]} */
  const failures = data?.failures ?? [];
  return html`<${Section} title="Weak points" aside=${data ? `${counted(data.tried, "failure")} tried` : null}>
    <p class="hint">Every single link, node and SRLG failure, the most harmful first.</p>
    ${attempt > 0 && !data && html`<${Waiting} error=${error} doing="Trying every failure" />`}
    <${Notice} tone="warn">${data && !data.complete && `time ran out after ${count(data.tried)} of ${count(data.total)}`}<//>
    <ul class="rows sweep">
      ${failures.map(
        ({ kind, name, lost, lostBps, moved, maxUtilization }) => html`<li>
          <a class="row" href=${hrefTo("simulate", { [`${kind}s`]: name })}>
            <span class="main">
              <b>${{ link: shortLinkId(name), node: name, srlg: `SRLG ${name}` }[kind]}</b>
              <small>${lost > 0 && `${count(lost)} lost (${bandwidth(lostBps)}), `}${count(moved)} moved</small>
            </span>
            ${lost > 0 && html`<${State} of="lost" />`}<${Meter} share=${maxUtilization} />
          </a>
        </li>`,
      )}
    </ul>
    <div class="actions">
      <button onClick=${() => setAttempt(attempt + 1)}>Sweep all failures</button>
      <a class="button" href=${hrefTo("repairs", { covered: false })}>Gaps in local repair</a>
    </div>
  <//>`;
}
