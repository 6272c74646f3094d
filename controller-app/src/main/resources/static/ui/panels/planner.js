// Previews a path or a disjoint pair, and then creates the tunnel.
import { useState } from "preact/hooks";
import { address, amend, go } from "../core/address.js";
import { create, route } from "../core/api.js";
import { DIVERSITIES, OBJECTIVES, PATH_TYPES } from "../core/format.js";
import { html } from "../core/html.js";
import { useQuery } from "../core/query.js";
import { useMayWrite } from "../core/session.js";
import { traceOf, useOverlay } from "../map/overlay.js";
import { useWork } from "../parts/actions.js";
import { Icon, Notice, Panel, Section, State, Waiting, plain } from "../parts/basics.js";
import { NodeField, SelectField, TextField, numeric, submitting } from "../parts/fields.js";
import { PathDetails } from "../parts/path.js";

/** @import { Path, Reason, Resources } from "../core/types.js" */

/**
 * @typedef {object} Preview
 * @property {"ok" | "no-path"} status
 * @property {boolean} optimal
 * @property {Path} [path]
 * @property {Path[]} [paths]
 * @property {Resources} [shared]
 * @property {Reason} [reason]
 */

/** The constraints that stay folded away until one is used: name, label and an example. */
const MORE = [
  ["delayUs", "Delay at most", "e.g. 20ms"],
  ["hops", "Hops at most", ""],
  ["sids", "SIDs at most", ""],
  ["algorithm", "Flex-Algo", "e.g. 128"],
  ["via", "Via nodes", "e.g. A, B"],
  ["avoid", "Avoid nodes", "e.g. A, B"],
  ["avoidSrlgs", "Avoid SRLGs", "e.g. 7, 12"],
  ["excludeAny", "Avoid admin groups", "name or bit"],
  ["includeAny", "Only admin groups", "name or bit"],
  ["priority", "Priority, 0 is best", "7"],
  ["color", "SR Policy colour", ""],
];

/** @param {URLSearchParams} params */
function requestIn(params) {
  /** @param {string} name */
  const text = (name) => params.get(name) || undefined;
  /** @param {string} name */
  const items = (name) =>
    text(name)
      ?.split(",")
      .map((item) => item.trim())
      .filter(Boolean);
  return {
    source: text("source"),
    destination: text("destination"),
    type: text("type"),
    objective: text("objective"),
    bandwidthBps: numeric(text("bandwidth")),
    ecmp: text("ecmp") && text("ecmp") === "true",
    algorithm: numeric(text("algorithm")),
    bounds: {
      delayUs: numeric(text("delayUs")),
      hops: numeric(text("hops")),
      sids: numeric(text("sids")),
    },
    affinity: {
      excludeAny: items("excludeAny")?.map(numeric),
      includeAny: items("includeAny")?.map(numeric),
    },
    exclude: { nodes: items("avoid"), srlgs: items("avoidSrlgs")?.map(numeric) },
    via: items("via"),
  };
}

/** @param {string} name */
const pickEnd = (name) =>
  amend({ [address.value.params.get("source") ? "destination" : "source"]: name });

/** @param {{params: URLSearchParams}} props */
export function PlannerPanel({ params }) {
  const request = requestIn(params);
  const diversity = params.get("protect");
  const [attempt, setAttempt] = useState(0);
  const [unfolded] = useState([...MORE, ["ecmp"]].some(([name]) => params.has(name)));
  const isComplete = Boolean(request.source && request.destination);
  const { data, error } = useQuery(
    isComplete ? `/paths/compute${diversity ? "-group" : ""}` : null,
    {
      body: diversity ? { paths: [request, request], diversity, sharedBandwidth: true } : request,
      attempt,
    },
  );
  const preview = /** @type {Preview | undefined} */ (data);
  const [primary, standby] = preview?.paths ?? [preview?.path];
  useOverlay({
    nodes: primary ? [] : [request.source ?? [], request.destination ?? []].flat(),
    traces: [
      ...traceOf(primary, "primary", standby ? "Primary" : "Path"),
      ...traceOf(standby, "partner", "Standby"),
    ],
    onNode: pickEnd,
  });
  const tunnel = {
    ...request,
    protection: diversity || undefined,
    setupPriority: numeric(params.get("priority")),
    color: numeric(params.get("color")),
  };
  const swap = () => amend({ source: request.destination, destination: request.source });

  return html`<${Panel} kind="Plan" title="Path or tunnel" subtitle="A preview reserves nothing.">
    <form class="section" onSubmit=${submitting(() => setAttempt(attempt + 1))}>
      <div class="ends">
        <${NodeField} label="From" name="source" />
        <${NodeField} label="To" name="destination" />
        <button type="button" class="quiet" aria-label="Swap the ends" onClick=${swap}><${Icon} name="swap" /></button>
      </div>
      <div class="pairs">
        <${TextField} label="Bandwidth" name="bandwidth" example="e.g. 10G" />
        <${SelectField} label="Minimise" name="objective" options=${OBJECTIVES} />
        <${SelectField} label="Type" name="type" options=${PATH_TYPES} />
        <${SelectField} label="Standby path" name="protect" options=${{ "": "None", ...DIVERSITIES }} />
      </div>
      <details open=${unfolded}>
        <summary>More constraints</summary>
        <div class="pairs">
          ${MORE.map(([name, label, example]) => html`<${TextField} name=${name} label=${label} example=${example} />`)}
          <${SelectField} label="ECMP" name="ecmp" options=${{ "": "Default", true: "Allowed", false: "One path" }} />
        </div>
        <p class="hint">The preview preempts nothing; a tunnel with a priority better than 7 may.</p>
      </details>
      <div class="actions"><button>Preview</button></div>
    </form>
    ${isComplete && !preview && html`<div class="section"><${Waiting} error=${error} doing="Computing" /></div>`}
    ${preview && html`<${Result} preview=${preview} />`}
    ${isComplete && html`<${Creation} tunnel=${tunnel} preview=${preview} />`}
  <//>`;
}

/** @param {{preview: Preview}} props */
function Result({ preview: { optimal, path, paths, shared, reason } }) {
  const found = paths ?? (path ? [path] : []);
  const titles = paths ? ["Primary", "Standby"] : ["Path"];
  return html`<div class="preview">
    ${
      (reason || shared || !optimal) &&
      html`<div class="section">
      <${Notice} tone="bad" title="No path">${reason?.message}<//>
      <${Notice} tone="warn" title="The paths share">${shared && plain(shared)}<//>
      <${Notice} tone="warn">${!optimal && "time ran out before this answer was proven"}<//>
    </div>`
    }
    ${found.map(
      (each, i) => html`<${Section}
        title=${html`<span class="key ${i ? "partner" : "primary"}">${titles[i]}</span>`}
        aside=${i > 0 && !shared ? html`<${State} of="disjoint" />` : null}
      ><${PathDetails} path=${each} /><//>`,
    )}
  </div>`;
}

/** @param {{tunnel: object, preview: Preview | undefined}} props */
function Creation({ tunnel, preview }) {
  const { busy, error, run } = useWork();
  if (!useMayWrite()) return null;
  const submit = submitting(({ name }) =>
    run(async () => {
      await create(route`/tunnels/${name}`, tunnel);
      go("tunnel", { name });
    }),
  );
  return html`<form class="section creation pinned" aria-label="Create the tunnel" onSubmit=${submit}>
    <div class="inline">
      <input name="name" aria-label="The tunnel's name" placeholder="Name" required autocomplete="off" />
      <button class="primary" disabled=${busy || !preview}>
        ${preview?.status === "no-path" ? "Create, to wait for a path" : "Create tunnel"}
      </button>
    </div>
    <${Notice} tone="bad">${error}<//>
  </form>`;
}
