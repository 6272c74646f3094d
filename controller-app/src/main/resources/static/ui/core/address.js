// What is shown lives in the address, as `#/view?name=value`, so any view can be shared.
import { Store } from "./store.js";

/** @typedef {string | number | boolean | null | undefined} Scalar */
/** @typedef {Record<string, Scalar | Scalar[]>} Params */
/** @typedef {{view: string, params: URLSearchParams}} Address */

/** @returns {Address} */
function read() {
  const [, view = "", query = ""] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { view, params: new URLSearchParams(query) };
}

export const address = new Store(read());
addEventListener("hashchange", () => (address.value = read()));

/**
 * A path with a query string, without the empty values. A list repeats its name.
 * @param {string} path
 * @param {Params} params
 */
export function withQuery(path, params) {
  const query = new URLSearchParams();
  for (const [name, values] of Object.entries(params)) {
    for (const value of [values].flat()) {
      if (value != null && value !== "") query.append(name, String(value));
    }
  }
  return query.size ? `${path}?${query}` : path;
}

/**
 * @param {string} view
 * @param {Params} [params]
 */
export const hrefTo = (view, params = {}) => withQuery(`#/${view}`, params);

/**
 * @param {string} view
 * @param {Params} [params]
 */
export function go(view, params) {
  location.hash = hrefTo(view, params);
}

/**
 * Changes some parameters of the present view, without a step in the browser's history.
 * @param {Params} changes
 */
export function amend(changes) {
  const { view, params } = address.value;
  const kept = Object.fromEntries([...params.keys()].map((name) => [name, params.getAll(name)]));
  history.replaceState(null, "", hrefTo(view, { ...kept, ...changes }));
  address.value = read();
}

/** Takes the token of a sign-in link out of the address and of the tab's history. */
export function takeToken() {
  const [, token] = /^#token=(.*)$/.exec(location.hash) ?? [];
  if (token === undefined) return undefined;
  history.replaceState(null, "", "#/");
  try {
    return decodeURIComponent(token);
  } catch {
    return token;
  }
}
