// The columns of each table.
import { hrefTo } from "../core/address.js";
import {
  DIVERSITIES,
  OBJECTIVES,
  PATH_TYPES,
  bandwidth,
  count,
  delay,
  list,
  sentence,
  time,
  words,
} from "../core/format.js";
import { html } from "../core/html.js";
import { reservedShare, measuredShare } from "../core/load.js";
import { kindOf, rangesText } from "../panels/node.js";
import { deliveryOf } from "../panels/policy.js";
import { Meter, State } from "../parts/basics.js";
import { Change, EventType, Subject, causeOf } from "../parts/history.js";
import { conditionOf } from "../parts/lsps.js";
import { LinkName, NodeName, ends, lspHref } from "../parts/references.js";
import { ResourceChips } from "../parts/resources.js";

/** @import { Link, Lsp, Maintenance, NetworkEvent, NetworkNode, Session, Tunnel } from "../core/types.js" */
/** @import { Listing } from "./table.js" */

/** @type {(text: string, href: string) => unknown} */
const opening = (text, href) => html`<a class="name" href=${href}>${text}</a>`;

/** @param {string} of */
const state = (of) => html`<${State} of=${of} />`;

/** @type {Listing<Tunnel>} */
const tunnels = {
  title: "Tunnels",
  path: "/tunnels",
  searches: "names, ends and descriptions",
  filters: {
    state: {
      label: "State",
      values: ["up", "advertised", "pending", "no-path", "failed", "deleting"],
    },
    type: { label: "Type", values: PATH_TYPES },
  },
  action: { label: "New tunnel", view: "path" },
  empty: "No tunnels yet. A tunnel is a path that you ask for; what routers report is under LSPs.",
  columns: [
    { title: "Name", cell: ({ name }) => opening(name, hrefTo("tunnel", { name })) },
    { title: "State", cell: (tunnel) => state(tunnel.state) },
    { title: "From", cell: (tunnel) => tunnel.source },
    { title: "To", cell: (tunnel) => tunnel.destination },
    { title: "Type", cell: (tunnel) => PATH_TYPES[tunnel.type] },
    { title: "Minimises", cell: (tunnel) => OBJECTIVES[tunnel.objective] },
    { title: "Bandwidth", style: "number", cell: (tunnel) => bandwidth(tunnel.bandwidthBps) },
    { title: "Delay", style: "number", cell: (tunnel) => delay(tunnel.path?.metrics.delayUs) },
    { title: "Standby", cell: ({ protection }) => protection && DIVERSITIES[protection.diversity] },
    {
      title: "Note",
      style: "prose",
      cell: (tunnel) => tunnel.reason?.message ?? tunnel.flag ?? tunnel.description,
    },
  ],
};

/** @type {Listing<import("../panels/policy.js").Policy>} */
const policies = {
  title: "SR Policies",
  path: "/policies",
  filters: {
    state: { label: "State", values: ["up", "advertised", "pending", "no-path", "failed"] },
  },
  empty: "No policies yet. They are written with the API, or with waypost apply.",
  columns: [
    { title: "Name", cell: ({ name }) => opening(name, hrefTo("policy", { name })) },
    { title: "State", cell: (policy) => state(policy.state) },
    { title: "From", cell: (policy) => policy.source },
    { title: "To", cell: (policy) => policy.destination },
    { title: "Delivery", cell: deliveryOf },
    { title: "Colour", style: "number", cell: (policy) => policy.color },
    { title: "Binding SID", style: "number", cell: (policy) => policy.boundSid },
    { title: "Candidates", style: "number", cell: (policy) => policy.paths.length },
    { title: "Active preference", style: "number", cell: (policy) => policy.activePreference },
  ],
};

/** @type {Listing<import("../panels/tree.js").Tree>} */
const trees = {
  title: "Trees",
  path: "/trees",
  empty: "No point-to-multipoint trees yet. They are written with the API or the command line.",
  columns: [
    { title: "Name", cell: ({ name }) => opening(name, hrefTo("tree", { name })) },
    { title: "State", cell: (tree) => state(tree.state) },
    { title: "Root", cell: (tree) => tree.root },
    { title: "Type", cell: (tree) => PATH_TYPES[tree.type] },
    { title: "Leaves", style: "number", cell: (tree) => count(tree.leaves.length) },
    { title: "Links", style: "number", cell: (tree) => count(tree.links.length) },
    { title: "Bandwidth", style: "number", cell: (tree) => bandwidth(tree.bandwidthBps) },
    { title: "Note", style: "prose", cell: (tree) => tree.reason },
  ],
};

/** @type {Listing<Lsp>} */
const lsps = {
  title: "LSPs",
  path: "/lsps",
  searches: "names, ends and routers",
  filters: {
    state: { label: "State", values: ["up", "active", "advertised", "down"] },
    type: { label: "Type", values: PATH_TYPES },
    origin: { label: "Control", values: ["delegated", "initiated", "computed", "reported"] },
    flagged: { label: "Flag", values: { true: "flagged" } },
  },
  empty: "No router has reported an LSP.",
  columns: [
    { title: "Name", cell: (lsp) => opening(lsp.name, lspHref(lsp)) },
    { title: "State", cell: (lsp) => state(conditionOf(lsp)) },
    { title: "From", cell: (lsp) => lsp.source ?? lsp.pcc },
    { title: "To", cell: (lsp) => lsp.destination },
    { title: "Type", cell: (lsp) => PATH_TYPES[lsp.type] },
    { title: "Control", cell: (lsp) => sentence(lsp.origin) },
    { title: "Bandwidth", style: "number", cell: (lsp) => bandwidth(lsp.bandwidthBps) },
    { title: "Delay", style: "number", cell: (lsp) => delay(lsp.path?.metrics.delayUs) },
    { title: "Hops", style: "number", cell: (lsp) => lsp.path?.metrics.hops },
    { title: "SIDs", style: "code", cell: (lsp) => list(lsp.path?.srv6Sids ?? lsp.labels) },
    { title: "Note", style: "prose", cell: (lsp) => lsp.error ?? lsp.flag },
  ],
};

/** @type {Listing<Link>} */
const links = {
  title: "Links",
  path: "/links",
  searches: "ends and addresses",
  filters: { up: { label: "State", values: { true: "up", false: "down" } } },
  empty: "No links have been learnt.",
  columns: [
    { title: "Link", cell: ({ id, from, to }) => opening(ends(from, to), hrefTo("link", { id })) },
    { title: "State", cell: (link) => state(link.up ? "up" : "down") },
    { title: "Address", style: "code", cell: (link) => link.localAddress ?? link.localAddressV6 },
    { title: "IGP", style: "number", cell: (link) => count(link.igpMetric) },
    { title: "TE", style: "number", cell: (link) => count(link.teMetric) },
    { title: "Delay", style: "number", cell: (link) => delay(link.delayUs) },
    { title: "Capacity", style: "number", cell: (link) => bandwidth(link.capacityBps) },
    { title: "Reserved", cell: (link) => html`<${Meter} share=${reservedShare(link)} />` },
    { title: "Measured", cell: (link) => html`<${Meter} share=${measuredShare(link)} />` },
    { title: "Adj-SID", style: "code", cell: (link) => link.adjSid },
    { title: "SRLGs", cell: (link) => list(link.srlgs) },
  ],
};

/** @type {Listing<NetworkNode>} */
const nodes = {
  title: "Nodes",
  path: "/nodes",
  searches: "names and router IDs",
  filters: {
    kind: {
      label: "Kind",
      values: { router: "router", pseudonode: "LAN", "external-peer": "external peer" },
    },
  },
  empty: "No nodes have been learnt.",
  columns: [
    { title: "Name", cell: ({ name }) => opening(name, hrefTo("node", { name })) },
    { title: "Kind", cell: kindOf },
    { title: "Router ID", style: "code", cell: (node) => node.routerId ?? node.routerIdV6 },
    { title: "SID index", style: "number", cell: (node) => node.sidIndex },
    { title: "SRGB", style: "code", cell: (node) => rangesText(node.srgb) },
    { title: "MSD", style: "number", cell: (node) => node.msd },
    { title: "Algorithms", cell: (node) => list(node.algorithms) },
    {
      title: "Note",
      style: "prose",
      cell: (node) => (node.overloaded ? "Overload bit set" : null),
    },
  ],
};

/** @type {Listing<Session>} */
const sessions = {
  title: "Sessions",
  path: "/sessions",
  searches: "addresses",
  filters: {
    protocol: { label: "Protocol", values: { pcep: "PCEP", bgp: "BGP" } },
    state: { label: "State", values: ["up", "syncing", "down"] },
  },
  empty: "No router has connected. Only those within --allow may.",
  columns: [
    {
      title: "Peer",
      cell: ({ protocol, peer }) => opening(peer, hrefTo("session", { protocol, peer })),
    },
    { title: "Protocol", cell: (session) => session.protocol.toUpperCase() },
    { title: "State", cell: (session) => state(session.state) },
    { title: "Since", cell: (session) => time(session.since) },
    { title: "Dialect", cell: (session) => session.dialect },
    { title: "Times up", style: "number", cell: (session) => session.established },
    { title: "Errors", style: "number", cell: (session) => count(session.errorCount) },
    { title: "Last closed", style: "prose", cell: (session) => session.lastClose?.message },
  ],
};

/** @type {Listing<NetworkEvent>} */
const events = {
  title: "Events",
  path: "/events",
  searches: "names, causes and authors",
  filters: {
    type: {
      label: "Type",
      values: [
        "path-changed",
        "no-path",
        "order-failed",
        "preempted",
        "lsp-flagged",
        "tunnel-state",
        "link-down",
        "link-up",
        "router-lost",
        "maintenance-state",
        "topology-hold",
        "update-withheld",
        "write",
      ],
    },
  },
  empty: "Nothing has happened yet.",
  columns: [
    {
      title: "Time",
      cell: (event) =>
        html`<time datetime=${event.time} title=${event.time}>${time(event.time)}</time>`,
    },
    { title: "Event", cell: ({ type }) => html`<${EventType} type=${type} />` },
    {
      title: "About",
      cell: ({ subject }) =>
        html`<small>${words(subject.kind)}</small> <${Subject} subject=${subject} />`,
    },
    { title: "Why", style: "prose", cell: causeOf },
    {
      title: "Path",
      style: "wide",
      cell: ({ before, after }) => html`<${Change} before=${before} after=${after} />`,
    },
    { title: "Router's answer", style: "prose", cell: (event) => event.answer },
  ],
};

/** @type {Listing<Maintenance>} */
const maintenances = {
  title: "Maintenance",
  path: "/maintenances",
  filters: {
    state: { label: "State", values: ["scheduled", "draining", "blocked", "drained", "ended"] },
  },
  action: { label: "Drain", view: "drain" },
  empty: "Nothing is drained or scheduled.",
  columns: [
    { title: "Name", cell: ({ name }) => opening(name, hrefTo("maintenance", { name })) },
    { title: "State", cell: (maintenance) => state(maintenance.state) },
    {
      title: "Drains",
      style: "prose",
      cell: (maintenance) => html`<${ResourceChips} of=${maintenance} />`,
    },
    { title: "Start", cell: ({ start }) => start && time(start) },
    { title: "End", cell: ({ end }) => end && time(end) },
    { title: "Moving", style: "number", cell: (maintenance) => count(maintenance.moving) },
    { title: "Cannot move", style: "number", cell: (maintenance) => count(maintenance.stuck) },
  ],
};

/** @type {Listing<{kind: string, message: string, nodes: string[], links: string[]}>} */
const problems = {
  title: "Faults in the topology",
  path: "/topology/problems",
  empty: "None found.",
  columns: [
    { title: "Kind", cell: ({ kind }) => sentence(words(kind)) },
    { title: "Fault", style: "prose", cell: ({ message }) => sentence(message) },
    {
      title: "Where",
      style: "prose",
      cell: (problem) => [
        ...problem.nodes.map(
          (name) => html`<span class="spaced"><${NodeName} name=${name} /></span>`,
        ),
        ...problem.links.map((id) => html`<span class="spaced"><${LinkName} id=${id} /></span>`),
      ],
    },
  ],
};

/** @type {Listing<import("../core/types.js").Withheld>} */
const withheld = {
  title: "What the controller would do in active mode",
  path: "/mode/withheld",
  empty: "Nothing.",
  columns: [
    { title: "Would", cell: ({ action }) => sentence(words(action)) },
    { title: "LSP", cell: ({ name }) => name },
    { title: "Router", cell: ({ pcc }) => pcc },
    { title: "Why", style: "prose", cell: ({ reason }) => sentence(reason) },
    {
      title: "Path",
      style: "wide",
      cell: ({ before, after }) => html`<${Change} before=${before} after=${after} />`,
    },
  ],
};

/** By the view's name in the address. */
export const LISTINGS = new Map(
  Object.entries({
    tunnels,
    policies,
    trees,
    lsps,
    links,
    nodes,
    sessions,
    events,
    maintenances,
    problems,
    withheld,
  }),
);
