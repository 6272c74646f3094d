// Numbers and times as network engineers write them. What is unknown is a dash.

export const NONE = "–";

/** @param {number} value */
const threeFigures = (value) => String(Number(value.toPrecision(3)));

/** @param {number | null | undefined} value */
export const count = (value) => (value == null ? NONE : value.toLocaleString("en"));

/**
 * Such as "1 link" or "2 links".
 * @param {number} value
 * @param {string} noun
 */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number | null | undefined} bps */
export function bandwidth(bps) {
  if (bps == null) return NONE;
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(Number(threeFigures(bps))) / 3)));
  return `${threeFigures(bps / 1000 ** power)} ${["", "k", "M", "G", "T"][power]}b/s`;
}

/** @param {number | null | undefined} us */
export function delay(us) {
  if (us == null) return NONE;
  return us < 1000 ? `${us} µs` : `${Number((us / 1000).toFixed(2))} ms`;
}

/** @param {number | null | undefined} share 1 is all */
export function percent(share) {
  if (share == null) return NONE;
  return share > 0 && share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`;
}

/**
 * Local time, with the date unless it is today's.
 * @param {string} instant
 */
export function time(instant) {
  const date = new Date(instant);
  const clock = date.toLocaleTimeString("en-GB");
  const today = date.toDateString() === new Date().toDateString();
  return today ? clock : `${date.toLocaleDateString("sv")} ${clock}`;
}

/**
 * A constant of the API, such as `no-path`, as words.
 * @param {string} constant
 */
export const words = (constant) => constant.replace(/[-_]/g, " ").replace(/\blsp\b/, "LSP");

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {unknown[] | undefined} values */
export const list = (values) => (values?.length ? values.join(", ") : undefined);

/** @type {Record<string, string>} */
export const PATH_TYPES = { "sr-mpls": "SR-MPLS", "rsvp-te": "RSVP-TE", srv6: "SRv6" };

/** @type {Record<string, string>} */
export const OBJECTIVES = { igp: "IGP metric", te: "TE metric", delay: "Delay", hops: "Hops" };

/** @type {Record<string, string>} */
export const DIVERSITIES = {
  link: "Link-disjoint",
  node: "Node-disjoint",
  srlg: "SRLG-disjoint",
  "srlg-node": "SRLG- and node-disjoint",
};
