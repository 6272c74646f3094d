import { useState } from "preact/hooks";
import { hrefTo } from "../core/address.js";
import { route } from "../core/api.js";
import { percent } from "../core/format.js";
import { html } from "../core/html.js";
import { useQuery } from "../core/query.js";
import { traceOf, useOverlay } from "../map/overlay.js";
import { Choice, Facts, Notice, Panel, Section, State, Unavailable } from "../parts/basics.js";
import { History } from "../parts/history.js";
import { PathDetails } from "../parts/path.js";
import { NodeName } from "../parts/references.js";

/** @import { Path, Reason } from "../core/types.js" */

/** @typedef {{tunnel: string, weight: number, share: number, state: string, reason?: Reason, path?: Path}} SegmentList */

/**
 * @typedef {object} Policy
 * @property {string} name
 * @property {string} state
 * @property {string} source
 * @property {string} destination
 * @property {number} color
 * @property {string} [delivery]
 * @property {string} [description]
 * @property {number} [activePreference]
 * @property {number} [boundSid]
 * @property {{preference: number, state: string, segmentLists: SegmentList[]}[]} paths
 */

/** The history's filters go in the address of a request, which is limited. */
const LISTS_IN_HISTORY = 16;

/** @param {Policy} policy */
export const deliveryOf = ({ delivery = "pcep" }) => delivery.toUpperCase();

/**
 * An SR Policy's candidate paths. The map shows the segment lists of the active one, or of all.
 * @param {{params: URLSearchParams}} props
 */
export function PolicyPanel({ params }) {
  const name = params.get("name") ?? "";
  const { data, error } = useQuery(route`/policies/${name}`);
  const policy = /** @type {Policy | undefined} */ (data);
  const [drawn, setDrawn] = useState("All");
  /** @param {number} preference */
  const toneOf = (preference) => (preference === policy?.activePreference ? "primary" : "partner");
  useOverlay({
    traces: (policy?.paths ?? [])
      .filter(({ preference }) => drawn === "All" || preference === policy?.activePreference)
      .flatMap(({ preference, segmentLists }) =>
        segmentLists.flatMap(({ path, tunnel }) =>
          traceOf(
            path,
            toneOf(preference),
            toneOf(preference) === "primary" ? "Active" : "In reserve",
            tunnel,
          ),
        ),
      ),
  });
  if (!policy) return html`<${Unavailable} kind="SR Policy" title=${name} error=${error} />`;
  const tunnels = policy.paths.flatMap(({ segmentLists }) =>
    segmentLists.map(({ tunnel }) => tunnel),
  );
  return html`<${Panel}
    kind="SR Policy"
    title=${name}
    state=${html`<${State} of=${policy.state} />`}
    subtitle=${html`<${NodeName} name=${policy.source} /> → <${NodeName} name=${policy.destination} />`}
  >
    <${Section} title="Details" aside=${html`<${Choice} label="The map shows" options=${["All", "Active"]} value=${drawn} onChange=${setDrawn} />`}>
      <${Notice}>${policy.state === "advertised" && "a BGP peer has been sent it; no router confirms a BGP policy"}<//>
      <${Facts} of=${{ Description: policy.description, Colour: policy.color, "Binding SID": policy.boundSid, Delivery: deliveryOf(policy) }} />
    <//>
    ${policy.paths.map(
      ({ preference, state, segmentLists }) => html`<${Section}
        title=${html`<span class="key ${toneOf(preference)}">Preference ${preference}${preference === policy.activePreference && ", active"}</span>`}
        aside=${html`<${State} of=${state} />`}
      >
        ${segmentLists.map(
          ({ tunnel, weight, share, reason, path }) => html`<h3>
              <a href=${hrefTo("tunnel", { name: tunnel })}>${tunnel}</a>
              <small>weight ${weight}, ${percent(share)} of the traffic</small>
            </h3>
            <${Notice} tone="warn">${reason?.message}<//>
            ${path && html`<${PathDetails} path=${path} />`}`,
        )}
      <//>`,
    )}
    <${History} filter=${{ tunnel: tunnels.slice(0, LISTS_IN_HISTORY) }} brief />
  <//>`;
}
