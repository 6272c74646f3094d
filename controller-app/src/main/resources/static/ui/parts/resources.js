// The nodes, links and SRLGs of a simulation or a maintenance, kept in the address.
import { address, amend } from "../core/address.js";
import { html } from "../core/html.js";
import { Icon } from "./basics.js";
import { numeric, submitting } from "./fields.js";
import { shortLinkId } from "./references.js";

/** @import { Link, Resources } from "../core/types.js" */

const KINDS = /** @type {const} */ ([
  ["nodes", "node"],
  ["links", "link"],
  ["srlgs", "SRLG"],
]);

/** @param {URLSearchParams} params */
export const resourcesIn = (params) => ({
  nodes: params.getAll("nodes"),
  links: params.getAll("links"),
  srlgs: params.getAll("srlgs").flatMap((text) => numeric(text) ?? []),
});

/** @param {Resources} resources */
export const isEmpty = (resources) => KINDS.every(([kind]) => !resources[kind]?.length);

/**
 * Adds a name, or takes it out if it is there in any spelling.
 * @param {string} kind
 * @param {string} name
 * @param {string} [alias]
 */
function toggle(kind, name, alias) {
  const chosen = address.value.params.getAll(kind);
  const rest = chosen.filter((each) => each !== name && each !== alias);
  amend({ [kind]: rest.length < chosen.length ? rest : [...chosen, name] });
}

/** For an overlay: clicks on the map choose resources. */
export const PICKING = {
  /** @param {string} name */
  onNode: (name) => toggle("nodes", name),
  /** @param {Link} link */
  onLink: (link) => toggle("links", link.id, link.reverse),
};

/** @param {{of: Resources, editable?: boolean}} props */
export const ResourceChips = ({ of, editable }) =>
  html`<ul class="chips">
    ${KINDS.flatMap(([kind, noun]) =>
      (of[kind] ?? []).map(String).map(
        (name) => html`<li title=${name}>
          <small>${noun}</small>${kind === "links" ? shortLinkId(name) : name}
          ${
            editable &&
            html`<button class="quiet" aria-label="Remove ${name}" onClick=${() => toggle(kind, name)}><${Icon} name="close" /></button>`
          }
        </li>`,
      ),
    )}
  </ul>`;

/** @param {{of: Resources}} props */
export function ResourcePicker({ of }) {
  const add = submitting(({ kind, name }) => {
    const chosen = address.value.params.getAll(kind);
    if (name && !chosen.includes(name)) amend({ [kind]: [...chosen, name] });
  });
  return html`<${ResourceChips} of=${of} editable />
    <form key=${JSON.stringify(of)} class="inline" onSubmit=${add}>
      <select name="kind" aria-label="Kind">${KINDS.map(([kind, noun]) => html`<option value=${kind}>${noun}</option>`)}</select>
      <input name="name" aria-label="Name" placeholder="Type, or pick on the map" autocomplete="off" />
      <button>Add</button>
    </form>`;
}
