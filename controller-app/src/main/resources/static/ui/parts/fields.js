// Form controls that read and write the address, so that a half-filled form can be shared too.
import { useId, useLayoutEffect, useState } from "preact/hooks";
import { address, amend } from "../core/address.js";
import { html, valueOf } from "../core/html.js";
import { useList, useSettled } from "../core/query.js";
import { useStore } from "../core/store.js";

/** @param {string} name */
const useParam = (name) => useStore(address).params.get(name) ?? "";

/**
 * What is being typed, which reaches the address when the user leaves the field or presses Enter.
 * @param {string} name
 */
function useDraft(name) {
  const saved = useParam(name);
  const [value, setValue] = useState(saved);
  useLayoutEffect(() => setValue(saved), [saved]);
  return {
    name,
    value,
    autocomplete: "off",
    spellcheck: false,
    /** @param {Event} event */
    onInput: (event) => setValue(valueOf(event)),
    /** @param {Event} event */
    onChange: (event) => amend({ [name]: valueOf(event).trim() }),
  };
}

/** @param {{label: string, children: import("preact").ComponentChildren}} props */
export const Labelled = ({ label, children }) =>
  html`<label class="field"><span>${label}</span>${children}</label>`;

/** @param {{label: string, name: string, example?: string, type?: string}} props */
export const TextField = ({ label, name, example, type = "text" }) =>
  html`<${Labelled} label=${label}><input type=${type} placeholder=${example} ...${useDraft(name)} /><//>`;

/**
 * Suggests nodes as the user types, by asking the controller.
 * @param {{label: string, name: string}} props
 */
export function NodeField({ label, name }) {
  const draft = useDraft(name);
  const listId = useId();
  const { items } = useList(
    "/nodes",
    { search: useSettled(draft.value), limit: 30 },
    { once: true, keep: true },
  );
  return html`<${Labelled} label=${label}>
    <input list=${listId} placeholder="Type, or pick on the map" ...${draft} />
    <datalist id=${listId}>${items.map((node) => html`<option value=${node.name}></option>`)}</datalist>
  <//>`;
}

/**
 * The first option is the default, and stays out of the address.
 * @param {{label: string, name: string, options: Record<string, string>}} props
 */
export function SelectField({ label, name, options }) {
  // Keys that are numbers come first in an object, wherever they are written.
  const choices = Object.entries(options).sort(([a], [b]) => Number(b === "") - Number(a === ""));
  const [[first]] = choices;
  /** @param {Event} event */
  const choose = (event) => amend({ [name]: valueOf(event) === first ? "" : valueOf(event) });
  return html`<${Labelled} label=${label}>
    <select name=${name} value=${useParam(name) || first} onChange=${choose}>
      ${choices.map(([value, text]) => html`<option value=${value}>${text}</option>`)}
    </select>
  <//>`;
}

/**
 * Handles a form's submission, with the text of its fields.
 * @param {(fields: Record<string, string>) => void} handle
 */
export const submitting = (handle) => (/** @type {SubmitEvent} */ event) => {
  event.preventDefault();
  const data = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
  handle(Object.fromEntries([...data].map(([name, value]) => [name, String(value).trim()])));
};

/**
 * A whole number as a number. Other text goes as it is: the controller knows units and names, and
 * explains what it cannot read.
 * @param {string | null | undefined} text
 */
export const numeric = (text) =>
  !text ? undefined : /^\d{1,15}$/.test(text) ? Number(text) : text;
