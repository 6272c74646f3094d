// A panel says here what the map beside it should show.
import { useLayoutEffect } from "preact/hooks";
import { Store } from "../core/store.js";

/** @import { Link, Path, Resources } from "../core/types.js" */

/**
 * @typedef {object} Trace
 * @property {Pick<Path, "nodes" | "links"> & Partial<Path>} path its nodes may be left out
 * @property {"primary" | "partner" | "former"} tone
 * @property {string} label for the legend
 * @property {string} [lsp] its name, if the trace follows one
 */

/**
 * @typedef {object} Overlay
 * @property {Trace[]} [traces]
 * @property {string[]} [nodes] selected
 * @property {string[]} [links] selected
 * @property {Resources} [removed] taken out in thought only
 * @property {{title: string, byLink: Record<string, number>, measured?: boolean}} [loads] in place
 *   of the present ones; other links show their reservations, or with `measured` their traffic
 * @property {(name: string) => void} [onNode] in place of opening the node
 * @property {(link: Link) => void} [onLink] in place of opening the link
 */

export const overlay = new Store(/** @type {Overlay} */ ({}));

/**
 * Shows this on the map while the calling panel is open. Handlers are not compared, so they must
 * read what they need when they are called.
 * @param {Overlay} wanted
 */
export function useOverlay(wanted) {
  useLayoutEffect(() => {
    overlay.value = wanted;
    return () => {
      if (overlay.value === wanted) overlay.value = {};
    };
  }, [JSON.stringify(wanted)]);
}

/**
 * A trace, or none without a path, for spreading into a list.
 * @param {Trace["path"] | undefined} path
 * @param {Trace["tone"]} tone
 * @param {string} label
 * @param {string} [lsp]
 * @returns {Trace[]}
 */
export const traceOf = (path, tone, label, lsp) => (path ? [{ path, tone, label, lsp }] : []);

/**
 * A change of path: the old one dashed, under the new one.
 * @param {{before?: Trace["path"], after?: Trace["path"]} | undefined} change
 */
export const tracesOfChange = (change) => [
  ...traceOf(change?.before, "former", "Before"),
  ...traceOf(change?.after, "primary", "After"),
];

/**
 * What must be on the map for an overlay to make sense.
 * @param {Overlay} shown
 */
export function subjectsOf({ traces = [], nodes = [], links = [], removed = {} }) {
  const onPaths = traces.flatMap((trace) => trace.path.nodes);
  const bareLinks = traces.flatMap(({ path }) => (path.nodes.length ? [] : path.links));
  return {
    nodes: [...new Set([...nodes, ...(removed.nodes ?? []), ...onPaths])],
    links: [...new Set([...links, ...(removed.links ?? []), ...bareLinks])],
  };
}
