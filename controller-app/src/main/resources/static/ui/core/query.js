import { useEffect, useState } from "preact/hooks";
import { withQuery } from "./address.js";
import { call } from "./api.js";
import { revision } from "./live.js";

/**
 * Neither field is set while the first answer is awaited. Both are when a later reading failed.
 * @template T
 * @typedef {{data?: T, error?: import("./api.js").ApiError}} Answer
 */

/**
 * @typedef {object} Options
 * @property {unknown} [body] makes it a POST, which is a computation and so is not repeated
 * @property {boolean} [once] do not read it again as the network changes
 * @property {boolean} [keep] give the answer to the last question until the new one has come
 * @property {number} [attempt] asks again when it changes
 */

/**
 * Reads from the API, and again whenever the network may have changed, one call at a time.
 * @param {string | null | undefined} path nothing is asked without one
 * @param {Options} [options]
 * @returns {Answer<any> & {current: boolean}}
 */
export function useQuery(path, { body, once = body !== undefined, keep = false, attempt } = {}) {
  const question = JSON.stringify([path, body, attempt]);
  const [state, setState] = useState(/** @type {Answer<any> & {question?: string}} */ ({}));
  useEffect(() => {
    if (!path) return undefined;
    let [wanted, busy, again] = [true, false, false];
    const ask = async () => {
      again = busy;
      if (busy) return;
      busy = true;
      try {
        const data = await call(body === undefined ? "GET" : "POST", path, body);
        if (wanted) setState((old) => (isSame(old, question, data) ? old : { question, data }));
      } catch (/** @type {any} */ error) {
        /** @param {typeof state} old */
        const lasts = (old) => error.status !== 404 && (keep || old.question === question);
        if (wanted)
          setState((old) => ({ question, error, data: lasts(old) ? old.data : undefined }));
      }
      busy = false;
      if (wanted && again) ask();
    };
    ask();
    const unsubscribe = once ? undefined : revision.subscribe(ask);
    return () => {
      wanted = false;
      unsubscribe?.();
    };
  }, [question]);
  const current = state.question === question;
  return current
    ? { data: state.data, error: state.error, current }
    : { data: keep && path ? state.data : undefined, current };
}

/**
 * An unchanged answer keeps its identity, which spares drawing the map again.
 * @param {Answer<unknown> & {question?: string}} old
 * @param {string} question
 * @param {unknown} data
 */
const isSame = (old, question, data) =>
  old.question === question && !old.error && JSON.stringify(old.data) === JSON.stringify(data);

/**
 * The first page of a list.
 * @param {string | null} path
 * @param {import("./address.js").Params} params
 * @param {Options} [options]
 * @returns {Answer<unknown> & {items: any[], more: boolean}}
 */
export function useList(path, params, options) {
  const answer = useQuery(path && withQuery(path, params), options);
  return { ...answer, items: answer.data?.items ?? [], more: Boolean(answer.data?.next) };
}

/**
 * A value once it has stopped changing, for searching as the user types.
 * @template T
 * @param {T} value
 */
export function useSettled(value) {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 200);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
