// Where nodes are drawn: by their coordinates if most have some, and laid out otherwise.
import { useEffect, useState } from "preact/hooks";
import { unwrapping, yOf } from "./projection.js";

/** @import { Neighbourhood } from "../core/types.js" */

/** @typedef {{x: number, y: number}} Point */

/**
 * A point of the plane, and a shift in pixels that keeps the routers of one site apart at any zoom.
 * @typedef {Point & {shift?: Point}} Place
 */

/** @typedef {{places: Map<string, Place>, geographic: boolean}} Layout */

const SITE_RADIUS_PX = 22;

/**
 * The network with its layout. The two change together, and nodes move only when the set changes.
 * @param {Neighbourhood | undefined} network
 */
export function useLayout(network) {
  const nodes = network?.nodes.map((node) => [node.name, node.latitude, node.longitude]);
  const key = JSON.stringify(nodes?.sort());
  const [done, setDone] = useState(
    /** @type {{key: string, layout: Layout, network: Neighbourhood} | undefined} */ (undefined),
  );
  useEffect(() => {
    let wanted = true;
    if (network) arrange(network).then((layout) => wanted && setDone({ key, layout, network }));
    return () => void (wanted = false);
  }, [key]);
  return (
    done && { layout: done.layout, network: network && done.key === key ? network : done.network }
  );
}

/**
 * @param {Neighbourhood} network
 * @returns {Promise<Layout>}
 */
async function arrange(network) {
  const located = network.nodes.flatMap(({ name, latitude, longitude }) =>
    latitude == null || longitude == null ? [] : [{ name, latitude, longitude }],
  );
  if (located.length === 0 || 2 * located.length < network.nodes.length) {
    const { byForces } = await import("./forces.js");
    return { places: byForces(network), geographic: false };
  }
  const xOf = unwrapping(located.map((node) => node.longitude));
  const places = new Map(
    located.map((it) => [it.name, { x: xOf(it.longitude), y: yOf(it.latitude) }]),
  );
  const anchored = new Set(places.keys());
  placeAmongNeighbours(network, places);
  return { places: spreadSites(places, anchored), geographic: true };
}

/**
 * LANs and external peers seldom have coordinates.
 * @param {Neighbourhood} network
 * @param {Map<string, Place>} places gains the nodes that it lacks
 */
function placeAmongNeighbours({ nodes, links }, places) {
  const middle = meanOf([...places.values()]);
  for (let known = 0; known < places.size;) {
    known = places.size;
    for (const { name } of nodes.filter((node) => !places.has(node.name))) {
      const around = links
        .filter((link) => link.from === name || link.to === name)
        .flatMap((link) => places.get(link.from === name ? link.to : link.from) ?? []);
      if (around.length) places.set(name, meanOf(around));
    }
  }
  nodes.forEach(({ name }) => places.has(name) || places.set(name, middle));
}

/** @param {Point[]} points */
const meanOf = (points) => ({
  x: points.reduce((sum, point) => sum + point.x, 0) / points.length,
  y: points.reduce((sum, point) => sum + point.y, 0) / points.length,
});

/**
 * Puts the nodes that share a place on a ring around it. The only one there by right stays.
 * @param {Map<string, Place>} places
 * @param {Set<string>} anchored those with coordinates of their own
 */
function spreadSites(places, anchored) {
  /** @type {Map<string, [string, Place][]>} */
  const sites = new Map();
  for (const [name, place] of places) {
    const site = `${place.x.toFixed(4)} ${place.y.toFixed(4)}`;
    sites.set(site, [...(sites.get(site) ?? []), [name, place]]);
  }
  for (const site of [...sites.values()].filter(({ length }) => length > 1)) {
    const guests = site.filter(([name]) => !anchored.has(name));
    const members = guests.length === site.length - 1 ? guests : site;
    const radius = SITE_RADIUS_PX * Math.max(members === guests ? 2 : 1, members.length / 5);
    members.forEach(([name, place], i) => {
      const angle = Math.PI * (0.25 + (2 * i) / members.length);
      places.set(name, {
        ...place,
        shift: { x: radius * Math.cos(angle), y: radius * Math.sin(angle) },
      });
    });
  }
  return places;
}
