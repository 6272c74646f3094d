import { Store } from "./store.js";

const PATIENCE_MS = 120_000;

/** The bearer token of every call; null when signed out. */
export const token = new Store(/** @type {string | null} */ (null));

/** Why the controller last turned the token away. */
export const rejection = new Store("");

/** A call that failed, in the controller's words. Status 0 means that no answer came. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Tags a template as a route, escaping each name in it: route`/nodes/${name}`.
 * @param {TemplateStringsArray} parts
 * @param {(string | number)[]} names
 */
export const route = (parts, ...names) =>
  String.raw({ raw: parts }, ...names.map(encodeURIComponent));

/**
 * Calls the REST API, and throws an {@link ApiError} unless it succeeds.
 * @param {string} path below /api/v1
 * @param {RequestInit} [options]
 */
export async function request(path, options = {}) {
  const sent = token.value;
  let response;
  try {
    response = await fetch(`api/v1${path}`, {
      signal: AbortSignal.timeout(PATIENCE_MS),
      ...options,
      headers: { Authorization: `Bearer ${sent}`, ...options.headers },
    });
  } catch {
    throw new ApiError(0, "the controller does not answer");
  }
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  const message = problem.detail ?? `the controller answered ${response.status}`;
  if (response.status === 401 && sent !== null && sent === token.value) {
    rejection.value = message;
    token.value = null;
  }
  throw new ApiError(response.status, message);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {Record<string, string>} [headers]
 * @returns {Promise<any>} the JSON of the answer, if it has any
 */
export async function call(method, path, body, headers = {}) {
  const response = await request(path, {
    method,
    headers: body === undefined ? headers : { "Content-Type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  return text ? JSON.parse(text) : undefined;
}

/**
 * Writes a resource that must not exist yet, so that a form never replaces another's work.
 * @param {string} path
 * @param {unknown} body
 */
export async function create(path, body) {
  try {
    return await call("PUT", path, body, { "If-None-Match": "*" });
  } catch (error) {
    const taken = error instanceof ApiError && error.status === 412;
    throw taken ? new ApiError(412, "that name is taken; choose another") : error;
  }
}

/**
 * Saves an answer as a file. A plain link could not carry the token.
 * @param {string} path
 * @param {string} fileName
 */
export async function download(path, fileName) {
  const href = URL.createObjectURL(await (await request(path)).blob());
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}
