import htm from "htm";
import { h } from "preact";

/** Builds elements from a template. Interpolated values are never parsed: text stays text. */
export const html = htm.bind(h);

/** @param {(string | false | null | undefined)[]} names those that apply, and others falsy */
export const classes = (...names) => names.filter(Boolean).join(" ");

/**
 * The text of the form control that an event came from.
 * @param {Event} event
 */
export const valueOf = (event) => /** @type {HTMLInputElement} */ (event.currentTarget).value;
