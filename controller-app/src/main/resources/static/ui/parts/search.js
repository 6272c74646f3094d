// The search box of the header, which finds anything by name and is the keyboard's way around the map.
import { useRef, useState } from "preact/hooks";
import { hrefTo } from "../core/address.js";
import { html, valueOf } from "../core/html.js";
import { useShortcuts } from "../core/keys.js";
import { useList, useSettled } from "../core/query.js";
import { Icon } from "./basics.js";
import { ends, lspHref } from "./references.js";

/** @typedef {{name: string, note: string | undefined, href: string}} Hit */

/** @type {{kind: string, path: string, hit: (row: any) => Hit}[]} */
const SOURCES = [
  {
    kind: "Node",
    path: "/nodes",
    hit: ({ name, routerId }) => ({ name, note: routerId, href: hrefTo("node", { name }) }),
  },
  {
    kind: "Tunnel",
    path: "/tunnels",
    hit: ({ name, source, destination }) => ({
      name,
      note: ends(source, destination),
      href: hrefTo("tunnel", { name }),
    }),
  },
  {
    kind: "LSP",
    path: "/lsps",
    hit: (lsp) => ({ name: lsp.name, note: ends(lsp.source, lsp.destination), href: lspHref(lsp) }),
  },
  {
    kind: "Link",
    path: "/links",
    hit: ({ id, from, to, localAddress }) => ({
      name: ends(from, to),
      note: localAddress,
      href: hrefTo("link", { id }),
    }),
  },
];

/** @param {string} search */
function useHits(search) {
  const answers = SOURCES.map(({ path }) =>
    useList(search ? path : null, { search, limit: 5 }, { once: true }),
  );
  // Among thousands of names that begin alike, the exact one may not be on the first page.
  const exact = useList(search ? "/nodes" : null, { name: search, limit: 1 }, { once: true });
  const hits = [exact, ...answers].flatMap(({ items }, i) => {
    const { kind, hit } = SOURCES[Math.max(0, i - 1)];
    return items.map((row) => ({ kind, ...hit(row) }));
  });
  const done = [exact, ...answers].every(({ data, error }) => data || error);
  return done ? [...new Map(hits.map((hit) => [hit.href, hit])).values()] : undefined;
}

export function Search() {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [text, setText] = useState("");
  const [active, setActive] = useState(0);
  const search = useSettled(text.trim());
  const found = useHits(search);
  const hits = search === text.trim() ? found : undefined;
  useShortcuts({ "/": () => input.current?.focus() });

  /** @param {Hit} [hit] */
  const leave = (hit) => {
    if (hit) location.hash = hit.href;
    setText("");
    input.current?.blur();
  };
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && hits?.length) setActive((active + step + hits.length) % hits.length);
    else if (event.key === "Enter" && hits?.[active]) leave(hits[active]);
    else if (event.key === "Escape") leave();
    else return;
    event.preventDefault();
  };

  return html`<div class="search">
    <${Icon} name="search" />
    <input
      ref=${input}
      role="combobox"
      aria-label="Find a node, link, LSP or tunnel"
      aria-controls="hits"
      aria-expanded=${Boolean(text)}
      aria-activedescendant=${hits?.length ? `hit-${active}` : undefined}
      placeholder="Find anything"
      autocomplete="off"
      value=${text}
      onInput=${(/** @type {Event} */ event) => (setText(valueOf(event)), setActive(0))}
      onKeyDown=${press}
      onBlur=${() => setText("")}
    />
    <kbd>/</kbd>
    ${
      text &&
      html`<ul id="hits" class="floating" role="listbox" onMouseDown=${(/** @type {Event} */ event) => event.preventDefault()}>
      ${hits?.map(
        (
          hit,
          i,
        ) => html`<li id="hit-${i}" role="option" aria-selected=${i === active} onClick=${() => leave(hit)}>
          <small>${hit.kind}</small><b>${hit.name}</b><span>${hit.note}</span>
        </li>`,
      )}
      ${!hits?.length && html`<li role="presentation"><span>${hits ? "Nothing matches" : "Searching…"}</span></li>`}
    </ul>`
    }
  </div>`;
}
