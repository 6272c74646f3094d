// A list as a table. The controller searches, filters and pages it, so its length does not matter.
import { useEffect, useState } from "preact/hooks";
import { amend, hrefTo } from "../core/address.js";
import { NONE, counted, words } from "../core/format.js";
import { classes, html, valueOf } from "../core/html.js";
import { useQuery, useSettled } from "../core/query.js";
import { Icon, Notice, Waiting } from "../parts/basics.js";

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row) => unknown} cell
 * @property {"number" | "code" | "prose" | "wide"} [style]
 */

/**
 * @template Row
 * @typedef {object} Listing
 * @property {string} title
 * @property {string} path
 * @property {string} [searches] what the search looks at; without it there is no search
 * @property {Record<string, {label: string, values: string[] | Record<string, string>}>} [filters]
 * @property {Column<Row>[]} columns
 * @property {string} empty what to say when there is nothing at all
 * @property {{label: string, view: string}} [action]
 */

const PAGE = 100;

/**
 * Every parameter of the address is a filter of the list.
 * @param {{listing: Listing<any>, params: URLSearchParams}} props
 */
export function TablePage({ listing, params }) {
  const { title, searches, filters = {}, action } = listing;
  const others = [...params].filter(([name]) => name !== "search" && !Object.hasOwn(filters, name));
  return html`<div class="page">
    <header class="page-head">
      <h1>${title}</h1>
      ${searches && html`<${SearchBox} searches=${searches} saved=${params.get("search") ?? ""} />`}
      ${Object.entries(filters).map(([name, { label, values }]) => {
        const options = Array.isArray(values)
          ? values.map((it) => [it, words(it)])
          : Object.entries(values);
        return html`<select
          aria-label=${label}
          name=${name}
          value=${params.get(name) ?? ""}
          onChange=${(/** @type {Event} */ event) => amend({ [name]: valueOf(event) })}
        >
          <option value="">${label}: any</option>
          ${options.map(([value, text]) => html`<option value=${value}>${text}</option>`)}
        </select>`;
      })}
      <ul class="chips">
        ${others.map(
          ([name, value]) => html`<li>
            <small>${name}</small>${value}
            <button class="quiet" aria-label="Remove the filter ${name}" onClick=${() => amend({ [name]: "" })}><${Icon} name="close" /></button>
          </li>`,
        )}
      </ul>
      ${action && html`<a class="button primary" href=${hrefTo(action.view)}>${action.label}</a>`}
    </header>
    <${Rows} listing=${listing} params=${params} />
  </div>`;
}

/** @param {{searches: string, saved: string}} props */
function SearchBox({ searches, saved }) {
  const [text, setText] = useState(saved);
  const settled = useSettled(text.trim());
  useEffect(() => void (settled !== saved && amend({ search: settled })), [settled]);
  useEffect(() => void (settled !== saved && setText(saved)), [saved]);
  return html`<input
    type="search"
    aria-label="Search"
    placeholder="Search ${searches}"
    value=${text}
    onInput=${(/** @type {Event} */ event) => setText(valueOf(event))}
  />`;
}

/** @param {{listing: Listing<any>, params: URLSearchParams}} props */
function Rows({ listing: { title, path, columns, empty }, params }) {
  const [paging, setPaging] = useState({ of: "", cursors: /** @type {string[]} */ ([]) });
  const cursors = paging.of === String(params) ? paging.cursors : [];
  /** @param {string[]} next */
  const turnTo = (next) => setPaging({ of: String(params), cursors: next });
  const query = new URLSearchParams(params);
  query.set("limit", String(PAGE));
  if (cursors.length) query.set("cursor", cursors[cursors.length - 1]);
  const { data, error } = useQuery(`${path}?${query}`, { keep: true });
  if (!data) return html`<${Waiting} error=${error} />`;
  const rows = /** @type {unknown[]} */ (data.items);
  return html`<${Notice} tone="bad">${error?.message}<//>
    <div class="sheet" key=${cursors.length} tabindex="0" role="region" aria-label=${title}>
      <table>
        <thead><tr>${columns.map((column) => html`<th scope="col" class=${classes(column.style)}>${column.title}</th>`)}</tr></thead>
        <tbody>
          ${rows.map((row) => html`<tr>${columns.map(({ cell, style }) => html`<td class=${classes(style)}>${cell(row) ?? NONE}</td>`)}</tr>`)}
        </tbody>
      </table>
      ${
        rows.length === 0 &&
        html`<p class="empty">${data.next ? "No match so far; Next searches on." : params.size ? "Nothing matches." : empty}</p>`
      }
    </div>
    <footer class="page-foot">
      <span role="status">${counted(rows.length, "row")}${data.next || cursors.length ? ` on page ${cursors.length + 1}` : ""}</span>
      <button disabled=${cursors.length === 0} onClick=${() => turnTo(cursors.slice(0, -1))}>Previous</button>
      <button disabled=${!data.next || cursors.includes(data.next)} onClick=${() => turnTo([...cursors, data.next])}>Next</button>
    </footer>`;
}
