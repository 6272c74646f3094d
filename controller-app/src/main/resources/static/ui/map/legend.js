import { html } from "../core/html.js";
import { LOAD_STEPS } from "../core/load.js";

/** @param {{title: string, traces: import("./overlay.js").Trace[]}} props */
export function Legend({ title, traces }) {
  const keys = new Map(traces.map(({ tone, label }) => [`${tone} ${label}`, { tone, label }]));
  return html`<div class="legend floating">
    <span class="legend-title">${title}</span>
    <span class="scale">
      ${LOAD_STEPS.map(({ name, label }) => html`<span class="load-${name}">${label}</span>`)}
    </span>
    <span class="key down">Down</span>
    <span class="key drained">Drained</span>
    ${[...keys.values()].map(({ tone, label }) => html`<span class="key ${tone}">${label}</span>`)}
  </div>`;
}
