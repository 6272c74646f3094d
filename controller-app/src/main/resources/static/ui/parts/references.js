// Names that lead to the thing that they name.
import { hrefTo } from "../core/address.js";
import { NONE } from "../core/format.js";
import { html } from "../core/html.js";

/** @param {{name: string | undefined}} props */
export const NodeName = ({ name }) =>
  name ? html`<a href=${hrefTo("node", { name })}>${name}</a>` : NONE;

/** @param {{pcc: string, name: string}} lsp */
export const lspHref = ({ pcc, name }) => hrefTo("lsp", { pcc, name });

/**
 * An LSP by its key in a group, `pcc/name`.
 * @param {string} key
 */
export const lspOfKey = (key) => ({
  pcc: key.slice(0, key.indexOf("/")),
  name: key.slice(key.indexOf("/") + 1),
});

/** @type {(from: string | undefined, to: string | undefined) => string} */
export const ends = (from, to) => `${from ?? "?"} → ${to ?? "?"}`;

/**
 * A link's id without the address that makes a learnt one unique.
 * @param {string} id
 */
export const shortLinkId = (id) => id.replace(/(?<=.)@(if\d+|[\da-f]*[.:][\da-f.:]+)$/, "");

/** @param {{id: string}} props */
export const LinkName = ({ id }) =>
  html`<a href=${hrefTo("link", { id })} title=${id}>${shortLinkId(id)}</a>`;

/**
 * Where an event's subject is shown, if anywhere.
 * @param {import("../core/types.js").NetworkEvent["subject"]} subject
 */
export function subjectHref({ kind, name, pcc }) {
  switch (kind) {
    case "lsp":
      return pcc ? lspHref({ pcc, name }) : undefined;
    case "tunnel":
    case "maintenance":
    case "policy":
    case "tree":
      return hrefTo(kind, { name });
    case "link":
    case "optimization":
      return hrefTo(kind, { id: name });
    case "router":
      return hrefTo("node", { name });
    default:
      return undefined;
  }
}
