// Loaded only for a network without coordinates, since the library is large.
import cytoscape from "cytoscape";

/**
 * Lays nodes out with links as springs.
 * @param {import("../core/types.js").Neighbourhood} network
 * @returns {Map<string, import("./places.js").Place>}
 */
export function byForces({ nodes, links }) {
  // Numbers as ids, so that no name is ever read as a selector.
  const ids = new Map(nodes.map((node, i) => [node.name, String(i)]));
  const pairs = new Set(links.map((link) => [ids.get(link.from), ids.get(link.to)].sort().join()));
  const graph = cytoscape({
    headless: true,
    elements: {
      nodes: [...ids.values()].map((id) => ({ data: { id } })),
      edges: [...pairs].map((pair) => {
        const [source, target] = pair.split(",");
        return { data: { id: pair, source, target } };
      }),
    },
  });
  const boundingBox = { x1: 0, y1: 0, w: 1300, h: 1000 };
  graph.layout({ name: "breadthfirst", circle: true, roots: ["0"], boundingBox }).run();
  graph.layout({ name: "cose", animate: false, boundingBox }).run();
  const places = new Map([...ids].map(([name, id]) => [name, { ...graph.$id(id).position() }]));
  graph.destroy();
  return places;
}
