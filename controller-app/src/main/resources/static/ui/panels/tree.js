import { route } from "../core/api.js";
import {
  OBJECTIVES,
  PATH_TYPES,
  bandwidth,
  count,
  delay,
  list,
  sentence,
  words,
} from "../core/format.js";
import { html } from "../core/html.js";
import { useQuery } from "../core/query.js";
import { traceOf, useOverlay } from "../map/overlay.js";
import { Facts, Notice, Panel, Section, State, Unavailable } from "../parts/basics.js";
import { History } from "../parts/history.js";
import { routeText } from "../parts/path.js";
import { NodeName } from "../parts/references.js";

/** @import { Path, Reason } from "../core/types.js" */

/** @typedef {{node: string, role: string, label?: number, branches: {to: string, labels: number[]}[]}} Replication */

/**
 * @typedef {object} Tree
 * @property {string} name
 * @property {string} root
 * @property {string[]} leaves
 * @property {string} type
 * @property {string} shape
 * @property {string} objective
 * @property {number} bandwidthBps
 * @property {number} [treeId]
 * @property {number} [cost]
 * @property {string} state
 * @property {string} [reason]
 * @property {string[]} links
 * @property {Record<string, Path>} paths by leaf
 * @property {Record<string, Reason>} unreached by leaf
 * @property {Replication[]} segments
 */

/**
 * The whole tree as one trace, with its root and leaves marked.
 * @param {Tree} tree
 */
function outlineOf({ root, links, paths }) {
  const leaves = Object.keys(paths);
  const nodes = [root, ...Object.values(paths).flatMap((path) => path.nodes)];
  return { nodes, links, segments: leaves.map((node) => ({ type: "node", node })) };
}

/** @param {{params: URLSearchParams}} props */
export function TreePanel({ params }) {
  const name = params.get("name") ?? "";
  const { data, error } = useQuery(route`/trees/${name}`);
  const tree = /** @type {Tree | undefined} */ (data);
  useOverlay({ traces: traceOf(tree && outlineOf(tree), "primary", name) });
  if (!tree) return html`<${Unavailable} kind="Tree" title=${name} error=${error} />`;
  return html`<${Panel} kind="Tree" title=${name} state=${html`<${State} of=${tree.state} />`} subtitle=${html`From <${NodeName} name=${tree.root} />`}>
    <div class="section">
      <${Notice} tone="warn">${tree.reason}<//>
      <${Facts}
        of=${{
          Type: PATH_TYPES[tree.type],
          Shape: sentence(words(tree.shape)),
          Minimises: OBJECTIVES[tree.objective],
          Bandwidth: bandwidth(tree.bandwidthBps),
          Cost: tree.cost,
          "Tree ID": tree.treeId,
        }}
      />
    </div>
    <${Section} title="Leaves" aside=${count(tree.leaves.length)}>
      <ul class="rows leaves">
        ${Object.entries(tree.unreached).map(([leaf, { message }]) => line(leaf, message, html`<${State} of="no-path" />`))}
        ${Object.entries(tree.paths).map(([leaf, path]) => line(leaf, routeText(path), delay(path.metrics.delayUs)))}
      </ul>
    <//>
    ${
      tree.segments.length > 0 &&
      html`<${Section} title="Replication segments">
      <ul class="rows">
        ${tree.segments.map(({ node, role, label, branches }) =>
          line(
            node,
            branches
              .map(({ to, labels }) => `to ${to} with ${list(labels) ?? "no label"}`)
              .join("; "),
            `${words(role)} ${label ?? ""}`,
          ),
        )}
      </ul>
    <//>`
    }
    <${History} filter=${{ kind: "tree", name }} />
  <//>`;
}

/** @type {(node: string, note: string, figure: unknown) => unknown} */
const line = (node, note, figure) =>
  html`<li class="row">
    <span class="main wrapping"><b><${NodeName} name=${node} /></b><small>${note}</small></span>
    <span class="number">${figure}</span>
  </li>`;
