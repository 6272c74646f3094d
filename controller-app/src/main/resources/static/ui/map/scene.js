// The network as SVG, in pixels but not yet panned.
import { bandwidth, counted, percent } from "../core/format.js";
import { classes, html } from "../core/html.js";
import { loadClass } from "../core/load.js";
import {
  circuitsOf,
  coordinates,
  firstHalf,
  lengthOf,
  outline,
  pointOn,
  pointsOf,
  reversed,
} from "./geometry.js";
import { labelsOf, shortened } from "./labels.js";
import { subjectsOf } from "./overlay.js";
import { Traces } from "./traces.js";

/** @import { Link, Neighbourhood, NetworkNode, Resources } from "../core/types.js" */
/** @import { Circuit } from "./geometry.js" */

/** From here on a link's load is also written on it, for those who cannot tell the colours apart. */
const NOTABLE_LOAD = 0.75;
const ROOM_FOR_A_FIGURE_PX = 64;

/**
 * @typedef {object} SceneProps
 * @property {Neighbourhood} network
 * @property {import("./places.js").Layout} layout
 * @property {number} scale
 * @property {import("./overlay.js").Overlay} shown
 * @property {import("./moves.js").Move[]} moves
 * @property {Resources} drained
 * @property {(link: Link) => number | undefined} loadOf
 * @property {(name: string) => void} onNode
 * @property {(link: Link) => void} onLink
 */

/** @param {SceneProps} props */
export function Scene({ network, layout, scale, shown, moves, drained, loadOf, onNode, onLink }) {
  const points = pointsOf(layout, scale);
  const circuits = circuitsOf(network.links, points);
  const traces = (shown.traces ?? []).map((trace) => withNodes(trace, network.links));
  const important = new Set(subjectsOf({ ...shown, traces }).nodes);
  const labels = labelsOf(points, circuits, important);

  const cutOff = cutOffNodes(network.links);
  /** @param {Circuit} circuit */
  const isSelected = ({ links }) => links.some((link) => shown.links?.includes(link.id));
  return html`<g class=${classes("scene", traces.length > 0 && "tracing")}>
    <g>
      ${circuits.map(
        (circuit) => html`<${CircuitShape}
          key=${circuit.links[0].id}
          circuit=${circuit}
          selected=${isSelected(circuit)}
          removed=${isAmong(circuit, shown.removed ?? {})}
          drained=${isAmong(circuit, drained)}
          loadOf=${loadOf}
          onLink=${onLink}
        />`,
      )}
    </g>
    <${Traces} circuits=${circuits} traces=${traces} moves=${moves} />
    <g>${circuits.map((circuit) => crossOn(circuit, shown.removed ?? {}))}</g>
    <g class="figures">
      ${
        traces.length === 0 &&
        circuits.map((circuit) => loadFigures(circuit, loadOf, isSelected(circuit)))
      }
    </g>
    <g>
      ${network.nodes.map((node) => {
        const point = points.get(node.name);
        const state = classes(
          shown.nodes?.includes(node.name) && "selected",
          shown.removed?.nodes?.includes(node.name) && "removed",
          (drained.nodes?.includes(node.name) || node.overloaded) && "drained",
          cutOff.has(node.name) && "down",
          important.has(node.name) && "important",
          roleOnTraces(node.name, traces),
        );
        return (
          point &&
          html`<${NodeShape} key=${node.name} node=${node} point=${point} state=${state} label=${labels.get(node.name)} onNode=${onNode} />`
        );
      })}
    </g>
  </g>`;
}

/**
 * Gives a trace of links alone the nodes at their ends.
 * @type {(trace: import("./overlay.js").Trace, links: Link[]) => import("./overlay.js").Trace}
 */
function withNodes(trace, links) {
  if (trace.path.nodes.length) return trace;
  const taken = trace.path.links.flatMap((id) => links.find((link) => link.id === id) ?? []);
  return { ...trace, path: { ...trace.path, nodes: taken.flatMap(({ from, to }) => [from, to]) } };
}

/** @type {(circuit: Circuit, resources: Resources) => boolean} */
const isAmong = (circuit, { nodes = [], links = [], srlgs = [] }) =>
  circuit.links.some(
    (link) =>
      links.includes(link.id) ||
      nodes.includes(link.from) ||
      nodes.includes(link.to) ||
      srlgs.some((srlg) => link.srlgs.includes(Number(srlg))),
  );

/**
 * Those with links, all of them down.
 * @param {Link[]} links
 */
function cutOffNodes(links) {
  const names = new Set(links.flatMap((link) => [link.from, link.to]));
  for (const link of links.filter((each) => each.up)) {
    names.delete(link.from);
    names.delete(link.to);
  }
  return names;
}

/** @type {(name: string, traces: import("./overlay.js").Trace[]) => string} */
function roleOnTraces(name, traces) {
  const trace = ["primary", "partner"]
    .flatMap((tone) => traces.filter((each) => each.tone === tone))
    .find(({ path }) => path.nodes.includes(name));
  if (!trace) return "";
  const { nodes, segments = [] } = trace.path;
  const isStop =
    nodes[0] === name || nodes.at(-1) === name || segments.some((it) => it.node === name);
  return classes("on-trace", trace.tone, isStop && "stop");
}

/**
 * Each half is coloured by the direction that leaves the node next to it.
 * @param {{circuit: Circuit, selected: boolean, removed: boolean, drained: boolean} & Pick<SceneProps, "loadOf" | "onLink">} props
 */
function CircuitShape({ circuit: { links, curve }, selected, removed, drained, loadOf, onLink }) {
  const down = links.some((link) => !link.up);
  const halves = links.length === 2 ? [curve, reversed(curve)].map(firstHalf) : [curve];
  const gigabits = (links[0].capacityBps ?? 0) / 1e9;
  const width = gigabits >= 400 ? 4.5 : gigabits >= 100 ? 3 : 2;
  const state = classes(
    down && "down",
    removed && "removed",
    drained && "drained",
    selected && "selected",
  );
  return html`<g class="circuit ${state}">
    <path class="halo" d=${outline(curve)} />
    ${links.map((link, i) => {
      const load = loadOf(link);
      const about = link.up ? `${percent(load)} of ${bandwidth(link.capacityBps)}` : "down";
      return html`<g data-link=${link.id} onClick=${() => onLink(link)}>
        <title>${link.from} → ${link.to}: ${about}</title>
        <path class="line ${loadClass(load)}" stroke-width=${width} d=${outline(halves[i])} />
        <path class="target" d=${outline(halves[i])} />
      </g>`;
    })}
  </g>`;
}

/**
 * Marks a circuit that is down, or that is itself taken out in a simulation.
 * @type {(circuit: Circuit, removed: Resources) => unknown}
 */
function crossOn(circuit, { links, srlgs }) {
  const down = circuit.links.some((link) => !link.up);
  if (!down && !isAmong(circuit, { links, srlgs })) return null;
  return html`<g class=${classes("cross", !down && "supposed")} transform="translate(${coordinates(pointOn(circuit.curve, 0.5))})">
    <circle r="8" /><path d="M-3-3l6 6m0-6l-6 6" />
  </g>`;
}

/** @type {(circuit: Circuit, loadOf: SceneProps["loadOf"], selected: boolean) => unknown} */
const loadFigures = ({ links, curve }, loadOf, selected) =>
  links.map((link, i) => {
    const load = link.up ? loadOf(link) : undefined;
    const wanted = load !== undefined && (selected || load >= NOTABLE_LOAD);
    if (!wanted || lengthOf(curve) < ROOM_FOR_A_FIGURE_PX) return null;
    return html`<g class="figure ${loadClass(load)}" transform="translate(${coordinates(pointOn(curve, i ? 0.7 : 0.3))})">
      <rect x="-17" y="-8" width="34" height="16" rx="8" /><text>${percent(load)}</text>
    </g>`;
  });

/**
 * @param {{node: NetworkNode, point: import("./places.js").Point, state: string,
 *   label: import("./labels.js").Label | undefined, onNode: SceneProps["onNode"]}} props
 */
function NodeShape({ node, point, state, label, onNode }) {
  const hidden = node.hiddenNeighbours && `, ${counted(node.hiddenNeighbours, "more neighbour")}`;
  return html`<g class="node ${state}" data-node=${node.name} transform="translate(${coordinates(point)})" onClick=${() => onNode(node.name)}>
    <title>${node.name}${hidden || ""}</title>
    <circle class="halo" r="13" />
    ${
      node.kind === "pseudonode"
        ? html`<rect class="body" x="-6" y="-3" width="12" height="6" rx="1" />`
        : node.kind === "external-peer"
          ? html`<path class="body" d="M0-7.5l7.5 7.5l-7.5 7.5l-7.5-7.5z" />`
          : html`<circle class="body" r="6" />`
    }
    ${hidden ? html`<path class="more" d="M-3 0h6M0-3v6" />` : null}
    ${label && html`<text x=${label.x} y=${label.y} text-anchor=${label.anchor}>${shortened(node.name)}</text>`}
  </g>`;
}
