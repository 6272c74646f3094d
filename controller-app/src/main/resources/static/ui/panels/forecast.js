// What a scenario would do, for the panels that simulate and that drain.
import { useState } from "preact/hooks";
import { hrefTo } from "../core/address.js";
import { bandwidth, count, percent } from "../core/format.js";
import { html } from "../core/html.js";
import { useQuery } from "../core/query.js";
import { tracesOfChange, useOverlay } from "../map/overlay.js";
import { Figures, Meter, Notice, Section, Waiting } from "../parts/basics.js";
import { Changes } from "../parts/changes.js";
import { shortLinkId } from "../parts/references.js";
import { PICKING, isEmpty } from "../parts/resources.js";

/** @import { PathChange } from "../parts/changes.js" */

/** @typedef {{link: string, reservedBps: number, utilization: number}} Fill */

/**
 * @typedef {object} Forecast
 * @property {PathChange[]} moved
 * @property {PathChange[]} lost
 * @property {PathChange[]} placed
 * @property {number} movedCount
 * @property {number} lostCount
 * @property {number} lostBps
 * @property {{name: string, reason: string}[]} groups
 * @property {Fill[]} fullestLinks
 * @property {Fill[]} changedLinks
 */

/**
 * Simulates, draws the result on the map, and has clicks there choose what is taken out.
 * @param {object} props
 * @param {import("../core/types.js").Resources} props.fail
 * @param {{link: string}[]} [props.change]
 * @param {string} props.title
 */
export function ForecastOf({ fail, change = [], title }) {
  const isAsked =
    !isEmpty(fail) || change.some((each) => Object.values(each).filter(Boolean).length > 1);
  const [attempt, setAttempt] = useState(0);
  const { data, error } = useQuery(isAsked ? "/simulations" : null, {
    body: { fail, change },
    attempt,
  });
  const forecast = /** @type {Forecast | undefined} */ (data);
  const [choice, setChoice] = useState(
    /** @type {{of: unknown, change?: PathChange}} */ ({ of: null }),
  );
  const chosen = choice.of === forecast ? choice.change : undefined;
  const fills = forecast?.changedLinks;
  useOverlay({
    removed: fail,
    links: change.map(({ link }) => link),
    traces: tracesOfChange(chosen),
    loads: fills && {
      title: "Reserved afterwards",
      byLink: Object.fromEntries(fills.map(({ link, utilization }) => [link, utilization])),
    },
    ...PICKING,
  });
  if (!isAsked) return null;
  if (!forecast)
    return html`<div class="section"><${Waiting} error=${error} doing="Simulating" /></div>`;
  const choosing = {
    chosen,
    onChoose: (/** @type {PathChange | undefined} */ it) => setChoice({ of: forecast, change: it }),
  };
  return html`<div class="forecast">
    <${Section} title=${title} aside=${html`<button class="small" onClick=${() => setAttempt(attempt + 1)}>Run again</button>`}>
      <${Figures}
        of=${{
          "LSPs move": count(forecast.movedCount),
          Lost: html`<span class=${forecast.lostCount ? "bad" : ""}>${count(forecast.lostCount)}</span>`,
          "At stake": bandwidth(forecast.lostBps),
          "Fullest link": percent(forecast.fullestLinks[0]?.utilization),
        }}
      />
      ${forecast.groups.map(({ name, reason }) => html`<${Notice} tone="warn" title="${name} is no longer disjoint">${reason}<//>`)}
    <//>
    <${Changes} title="Lost" changes=${forecast.lost} total=${forecast.lostCount} ...${choosing} />
    <${Changes} title="Move" changes=${forecast.moved} total=${forecast.movedCount} ...${choosing} />
    <${Changes} title="Get a path" changes=${forecast.placed} ...${choosing} />
    ${
      forecast.fullestLinks.length > 0 &&
      html`<${Section} title="Fullest links afterwards">
      <ul class="rows">
        ${forecast.fullestLinks.slice(0, 5).map(
          ({ link, reservedBps, utilization }) => html`<li>
            <a class="row" href=${hrefTo("link", { id: link })}>
              <span class="main"><b>${shortLinkId(link)}</b></span>
              <span class="number">${bandwidth(reservedBps)}</span><${Meter} share=${utilization} />
            </a>
          </li>`,
        )}
      </ul>
    <//>`
    }
  </div>`;
}
