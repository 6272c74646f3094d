// The part of the network that is drawn. The whole topology is never downloaded.
import { useRef } from "preact/hooks";
import { withQuery } from "../core/address.js";
import { useQuery } from "../core/query.js";
import { subjectsOf } from "./overlay.js";

/** @import { Neighbourhood } from "../core/types.js" */

/** A network up to this size is drawn whole. */
const WHOLE_UP_TO = 250;

/** Of a larger one, few enough to read their names. */
const AROUND = 80;

/** Well under the 8 KB that the server allows for a request's head. */
const MAX_ADDRESS_LENGTH = 5000;

/**
 * The network around what an overlay is about. It stays put while all of that is in sight.
 * @param {import("./overlay.js").Overlay} shown
 * @param {number} totalNodes
 * @returns {import("../core/query.js").Answer<Neighbourhood>}
 */
export function useNeighbourhood(shown, totalNodes) {
  const centres = useRef({
    nodes: /** @type {string[]} */ ([]),
    links: /** @type {string[]} */ ([]),
  });
  const drawn = useRef(/** @type {Neighbourhood | undefined} */ (undefined));
  const subjects = subjectsOf(shown);
  if (!isCovered(subjects, shown.nodes ?? [], drawn.current)) centres.current = subjects;
  const { nodes, links } = centres.current;
  const limit = totalNodes <= WHOLE_UP_TO ? WHOLE_UP_TO : AROUND + nodes.length;
  const answer = useQuery(pathFor(nodes, links, Math.min(limit, WHOLE_UP_TO)), { keep: true });
  drawn.current = answer.data;
  return answer;
}

/**
 * @param {{nodes: string[], links: string[]}} subjects
 * @param {string[]} selected nodes whose neighbours must be there too
 * @param {Neighbourhood | undefined} drawn
 */
function isCovered({ nodes, links }, selected, drawn) {
  if (!drawn) return nodes.length + links.length === 0;
  if (drawn.nodes.length === drawn.totalNodes) return true;
  const hidden = new Map(drawn.nodes.map((node) => [node.name, node.hiddenNeighbours]));
  return (
    nodes.every((name) => hidden.has(name)) &&
    selected.every((name) => !hidden.get(name)) &&
    links.every((id) => drawn.links.some((link) => link.id === id))
  );
}

/**
 * @param {string[]} node
 * @param {string[]} link
 * @param {number} limit
 * @returns {string}
 */
function pathFor(node, link, limit) {
  const path = withQuery("/topology/neighbourhood", { node, link, limit });
  /** @param {string[]} names */
  const thinned = (names) => names.filter((_, i) => i % 2 === 1);
  return path.length <= MAX_ADDRESS_LENGTH ? path : pathFor(thinned(node), thinned(link), limit);
}
