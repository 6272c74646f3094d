import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { go, hrefTo } from "../core/address.js";
import { isDemo, switchLab } from "../core/demo.js";
import { count, counted } from "../core/format.js";
import { classes, html } from "../core/html.js";
import { reservedShare, measuredShare } from "../core/load.js";
import { useList } from "../core/query.js";
import { useMayWrite } from "../core/session.js";
import { useStore } from "../core/store.js";
import { Choice, Icon } from "../parts/basics.js";
import { Graticule } from "./graticule.js";
import { Legend } from "./legend.js";
import { useMoves } from "./moves.js";
import { useNeighbourhood } from "./neighbourhood.js";
import { overlay, subjectsOf } from "./overlay.js";
import { useLayout } from "./places.js";
import { Scene } from "./scene.js";
import { ZOOM_STEP, useSize, useViewport } from "./viewport.js";

/** @import { Link, Maintenance, Neighbourhood } from "../core/types.js" */
/** @import { Overlay } from "./overlay.js" */

/** @param {{totalNodes: number}} props */
export function NetworkMap({ totalNodes }) {
  const shown = useStore(overlay);
  const { data, error } = useNeighbourhood(shown, totalNodes);
  const drawn = useLayout(data);
  const frame = useRef(null);
  const size = useSize(frame);
  return html`<section class="map" ref=${frame} aria-label="Map">
    ${
      drawn?.network.nodes.length && size.width
        ? html`<${Drawing} ...${drawn} size=${size} shown=${shown} />`
        : html`<div class="map-empty">
          ${
            data?.totalNodes === 0
              ? html`<h2>No topology yet</h2>
                <p>It appears as soon as a router sends it over BGP-LS.</p>
                <a href=${hrefTo("sessions")}>See the sessions</a>`
              : html`<p>${error?.message ?? "Drawing the network…"}</p>`
          }
        </div>`
    }
  </section>`;
}

/**
 * @param {{network: Neighbourhood, layout: import("./places.js").Layout,
 *   size: import("./viewport.js").Size, shown: Overlay}} props
 */
function Drawing({ network, layout, size, shown }) {
  const { view, zoom, fit, reveal, handlers } = useViewport(layout, size);
  const subjects = subjectsOf(shown);
  useEffect(() => {
    const links = network.links.filter((link) => subjects.links.includes(link.id));
    reveal([...subjects.nodes, ...links.flatMap((link) => [link.from, link.to])]);
  }, [JSON.stringify(subjects)]);

  const [colouring, setColouring] = useState("Reserved");
  const isMeasured = network.links.some((link) => link.measuredBps != null);
  const byTraffic = isMeasured && colouring === "Measured";
  const lab = useLabTool(shown);
  const recent = useMoves();
  const drained = useDrained();

  const scene = useMemo(() => {
    const { traces = [], loads } = shown;
    const present = (loads ? loads.measured : byTraffic) ? measuredShare : reservedShare;
    const planned = new Map(Object.entries(loads?.byLink ?? {}));
    return html`<${Scene}
      network=${network}
      layout=${layout}
      scale=${view.scale}
      shown=${shown}
      drained=${drained}
      moves=${recent.moves.filter(({ name }) => !traces.length || traces.some(({ lsp }) => lsp === name))}
      loadOf=${(/** @type {Link} */ link) => planned.get(link.id) ?? present(link)}
      onNode=${shown.onNode ?? ((/** @type {string} */ name) => go("node", { name }))}
      onLink=${lab.armed ? lab.toggle : (shown.onLink ?? ((/** @type {Link} */ { id }) => go("link", { id })))}
    />`;
  }, [network, layout, view.scale, shown, drained, recent, byTraffic, lab.armed]);

  return html`<svg
      class=${classes("canvas", lab.armed && "armed")}
      tabindex="0"
      role="application"
      aria-label="Network map. Arrow keys pan, plus and minus zoom, 0 shows all. Search finds any node or link."
      ...${handlers}
    >
      ${layout.geographic && html`<${Graticule} view=${view} size=${size} />`}
      <g transform="translate(${view.x} ${view.y})">${scene}</g>
    </svg>
    <div class="map-tools">
      ${
        isMeasured &&
        !shown.loads &&
        html`<${Choice} label="Colour links by" options=${["Reserved", "Measured"]} value=${colouring} onChange=${setColouring} />`
      }
      ${
        lab.offered &&
        html`<button class="floating lab-tool" aria-pressed=${lab.armed} onClick=${lab.arm}>
        <${Icon} name="bolt" />${lab.armed ? "Click a link to fail or restore it" : "Fail links"}
      </button>`
      }
      ${lab.error && html`<span class="floating note bad" role="alert">${lab.error}</span>`}
      ${
        network.nodes.length < network.totalNodes &&
        html`<span class="floating note">
        Showing ${count(network.nodes.length)} of ${count(network.totalNodes)} nodes. Search, or pick one marked +, to move on.
      </span>`
      }
      <span role="status">
        ${
          recent.total > 0 &&
          html`<a class="floating note moved" href=${hrefTo("events", { type: "path-changed" })}>
          <b>${counted(recent.total, "LSP")} moved.</b> See why
        </a>`
        }
      </span>
    </div>
    <div class="zoom floating">
      <button aria-label="Zoom in" onClick=${() => zoom(ZOOM_STEP)}><${Icon} name="plus" /></button>
      <button aria-label="Zoom out" onClick=${() => zoom(1 / ZOOM_STEP)}><${Icon} name="minus" /></button>
      <button aria-label="Show all" onClick=${fit}><${Icon} name="fit" /></button>
    </div>
    <${Legend} title=${shown.loads?.title ?? (byTraffic ? "Measured" : "Reserved")} traces=${shown.traces ?? []} />`;
}

/** What the maintenances in force take out. */
function useDrained() {
  const { data, items } = useList("/maintenances", { state: ["draining", "blocked", "drained"] });
  return useMemo(() => {
    const inForce = /** @type {Maintenance[]} */ (items);
    return {
      nodes: inForce.flatMap((each) => each.nodes),
      links: inForce.flatMap((each) => each.links),
      srlgs: inForce.flatMap((each) => each.srlgs),
    };
  }, [data]);
}

/**
 * In the demo, turns a click on a link into its failure or recovery. It gives way to a panel that
 * picks links itself, so that a simulation never breaks anything.
 * @param {Overlay} shown
 */
function useLabTool(shown) {
  const [armed, setArmed] = useState(false);
  const [error, setError] = useState("");
  const [demo, mayWrite] = [useStore(isDemo), useMayWrite()];
  const offered = demo && mayWrite && !shown.onLink;
  return {
    offered,
    armed: offered && armed,
    error,
    arm: () => setArmed(!armed),
    /** @param {Link} link */
    toggle: (link) =>
      switchLab(link.up, { links: [link.id] }).then(
        () => setError(""),
        (refusal) => setError(refusal.message),
      ),
  };
}
