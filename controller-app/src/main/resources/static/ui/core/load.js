// How full links are, and the colours for it.

/** @import { Link } from "./types.js" */

/** The steps of the colour scale, each up to a share of the capacity. */
export const LOAD_STEPS = [
  { below: Number.MIN_VALUE, name: "idle", label: "0" },
  { below: 0.25, name: "light", label: "<25" },
  { below: 0.5, name: "modest", label: "<50" },
  { below: 0.75, name: "busy", label: "<75" },
  { below: 0.9, name: "heavy", label: "<90" },
  { below: Infinity, name: "full", label: "≥90%" },
];

/** @param {number | undefined} share */
export const loadClass = (share) =>
  `load-${LOAD_STEPS.find((step) => (share ?? 0) < step.below)?.name ?? "full"}`;

/** @param {Link} link */
export const reservedShare = (link) =>
  link.capacityBps ? link.reservedBps / link.capacityBps : undefined;

/** @param {Link} link */
export const measuredShare = (link) =>
  link.capacityBps && link.measuredBps != null ? link.measuredBps / link.capacityBps : undefined;
