// Keeps the page current: each event from the controller has what is shown read again.
import { request } from "./api.js";
import { Store } from "./store.js";

/** @import { NetworkEvent } from "./types.js" */

/** Sessions and measured traffic change without events. */
const POLL_MS = 5000;
const SETTLE_MS = 100;
const LEAST_GAP_MS = 750;
const RETRY_MS = 2000;

/** Rises whenever what is shown may be out of date. */
export const revision = new Store(0);

export const latestEvent = new Store(/** @type {NetworkEvent | undefined} */ (undefined));

/** Whether the stream of events is open. */
export const streaming = new Store(false);

let lastRefresh = 0;
let scheduled = false;

/** Has everything read again soon. A storm of calls costs about one reading a second. */
export function refresh() {
  if (scheduled) return;
  scheduled = true;
  setTimeout(
    () => {
      scheduled = false;
      lastRefresh = performance.now();
      revision.value++;
    },
    Math.max(SETTLE_MS, lastRefresh + LEAST_GAP_MS - performance.now()),
  );
}

/**
 * Follows the controller while the tab is visible: a browser has few connections to spare.
 * @returns {() => void} stops it
 */
export function follow() {
  let stream = new AbortController();
  const followIfVisible = () => {
    stream.abort();
    stream = new AbortController();
    if (!document.hidden) keepReading(stream.signal);
  };
  const poll = setInterval(() => document.hidden || refresh(), POLL_MS);
  document.addEventListener("visibilitychange", followIfVisible);
  followIfVisible();
  return () => {
    stream.abort();
    clearInterval(poll);
    document.removeEventListener("visibilitychange", followIfVisible);
  };
}

/**
 * By fetch, because EventSource cannot send a token.
 * @param {AbortSignal} signal
 */
async function keepReading(signal) {
  while (!signal.aborted) {
    try {
      const headers = { Accept: "text/event-stream" };
      const { body } = await request("/events/stream", { signal, headers });
      streaming.value = true;
      refresh();
      if (body) await readEvents(body);
    } catch {
      // Polling goes on, and the header says that the page is not live.
    }
    streaming.value = false;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/** @param {NonNullable<Response["body"]>} body */
async function readEvents(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines.filter((each) => each.startsWith("data:"))) {
      latestEvent.value = JSON.parse(line.slice("data:".length));
      refresh();
    }
  }
}
