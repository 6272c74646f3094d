// The small things that every page is made of.
import { NONE, percent, sentence, words } from "../core/format.js";
import { classes, html } from "../core/html.js";
import { loadClass } from "../core/load.js";

/** @typedef {import("preact").ComponentChildren} Children */

const ICONS = {
  bolt: "M9 1.5L3.5 9H8l-1 5.5L12.5 7H8z",
  close: "M4 4l8 8M12 4l-8 8",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  minus: "M3 8h10",
  moon: "M13.5 9.5A5.75 5.75 0 0 1 6.5 2.5a5.75 5.75 0 1 0 7 7z",
  out: "M6.5 2.5h-4v11h4M10.5 5l3 3-3 3M13.5 8H6",
  plus: "M3 8h10M8 3v10",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5L14 14",
  sun: "M8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
  swap: "M5 13V3L2.5 5.5M11 3v10l2.5-2.5",
};

/** @param {{name: keyof typeof ICONS}} props */
export const Icon = ({ name }) =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[name]} /></svg>`;

const TONES = {
  good: ["up", "active", "disjoint", "drained", "applied", "protected"],
  warn: [
    "pending",
    "syncing",
    "going-up",
    "going-down",
    "deleting",
    "draining",
    "applying",
    "stale",
    "shared",
    "flagged",
    "standby",
    "outdated",
    "partial",
  ],
  bad: [
    "down",
    "failed",
    "no-path",
    "blocked",
    "incomplete",
    "stopped",
    "lost",
    "invalid",
    "unprotected",
  ],
};

/** @param {{of: string}} props */
export function State({ of }) {
  const [tone] = Object.entries(TONES).find(([, states]) => states.includes(of)) ?? [];
  return html`<span class=${classes("state", tone)}>${words(of)}</span>`;
}

/** @param {{tone?: "good" | "warn" | "bad", title?: string, children: Children}} props */
export const Notice = ({ tone, title, children }) =>
  children
    ? html`<div class=${classes("notice", tone)} role=${tone === "bad" ? "alert" : "status"}>
        ${title && html`<b>${title}</b>`}${typeof children === "string" ? sentence(children) : children}
      </div>`
    : null;

/**
 * Stands in for an answer that has not come.
 * @param {{error?: Error, doing?: string}} props
 */
export const Waiting = ({ error, doing = "Loading" }) =>
  error
    ? html`<${Notice} tone="bad">${error.message}<//>`
    : html`<p class="waiting" role="status">${doing}…</p>`;

/** @param {{title: string, aside?: Children, children: Children}} props */
export const Section = ({ title, aside, children }) =>
  html`<section class="section">
    <header><h2>${title}</h2>${aside != null && html`<span>${aside}</span>`}</header>
    ${children}
  </section>`;

/**
 * Named values, without those that are missing.
 * @param {{of: Record<string, Children>}} props
 */
export const Facts = ({ of }) =>
  html`<dl class="facts">
    ${Object.entries(of)
      .filter(([, value]) => value != null && value !== false && value !== "")
      .map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}
  </dl>`;

/**
 * A row of headline numbers.
 * @param {{of: Record<string, Children>}} props
 */
export const Figures = ({ of }) =>
  html`<dl class="headline">
    ${Object.entries(of).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}
  </dl>`;

/** @param {{share: number | undefined}} props */
export const Meter = ({ share }) =>
  share === undefined
    ? NONE
    : html`<span class="meter ${loadClass(share)}">
        <span class="track"><span style=${{ width: `${Math.min(100, 100 * share)}%` }}></span></span>
        <span class="amount">${percent(share)}</span>
      </span>`;

/**
 * One of a few options, side by side.
 * @param {{label: string, options: string[], value: string, onChange: (value: string) => void}} props
 */
export const Choice = ({ label, options, value, onChange }) =>
  html`<div class="choice" role="group" aria-label=${label}>
    ${options.map(
      (option) =>
        html`<button type="button" aria-pressed=${option === value} onClick=${() => onChange(option)}>${option}</button>`,
    )}
  </div>`;

/**
 * The frame of what stands beside the map.
 * @param {{kind: string, title: Children, state?: Children, subtitle?: Children, children: Children}} props
 */
export const Panel = ({ kind, title, state, subtitle, children }) =>
  html`<header class="panel-head">
      <div class="kind">${kind}</div>
      <a class="quiet close" href="#/" aria-label="Close"><${Icon} name="close" /></a>
      <div class="title"><h1>${title}</h1>${state}</div>
      ${subtitle && html`<p>${subtitle}</p>`}
    </header>
    ${children}`;

/**
 * A panel whose subject has not been read yet, or cannot be.
 * @param {{kind: string, title: string, error: Error | undefined, children?: Children}} props
 */
export const Unavailable = ({ kind, title, error, children }) =>
  html`<${Panel} kind=${kind} title=${title}>
    <div class="section"><${Waiting} error=${error} /></div>
    ${children}
  <//>`;

/**
 * Parts of a document that the UI only passes on, such as SIDs: one line each.
 * @param {{title: string, of: Record<string, unknown>[] | undefined}} props
 */
export const Records = ({ title, of }) =>
  of?.length
    ? html`<${Section} title=${title}>
        <ul class="rows records">
          ${of.map(
            (record) => html`<li>
              ${Object.entries(record).map(([name, value]) => html`<span><small>${name}</small> <code>${plain(value)}</code></span>`)}
            </li>`,
          )}
        </ul>
      <//>`
    : null;

/**
 * Any JSON value in one short line.
 * @param {unknown} value
 * @returns {string}
 */
export function plain(value) {
  if (Array.isArray(value)) return value.map(plain).join(", ");
  if (typeof value !== "object" || value === null) return String(value);
  return Object.entries(value)
    .map(([name, part]) => `${name} ${plain(part)}`)
    .join("; ");
}
