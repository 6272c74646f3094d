// Paths that have just moved, which the map shows for a moment.
import { useEffect, useState } from "preact/hooks";
import { latestEvent } from "../core/live.js";

/** @import { NetworkEvent } from "../core/types.js" */

/** @typedef {NetworkEvent & {key: number}} Move */

/** As long as the animation in map.css. */
const SHOWN_MS = 8000;
const BATCH_MS = 200;
const MAX_DRAWN = 12;

/** The latest moves, and how many there have been since the map was last at rest. */
export function useMoves() {
  const [recent, setRecent] = useState({ moves: /** @type {Move[]} */ ([]), total: 0 });
  useEffect(() => {
    /** @type {Move[]} */
    let moves = [];
    let [total, serial, batch, expiry] = [0, 0, 0, 0];
    const rest = () => {
      [moves, total] = [[], 0];
      setRecent({ moves, total });
    };
    const show = () => {
      batch = 0;
      setRecent({ moves, total });
      clearTimeout(expiry);
      expiry = setTimeout(rest, SHOWN_MS);
    };
    const unsubscribe = latestEvent.subscribe(() => {
      const event = latestEvent.value;
      if (event?.type !== "path-changed" || !event.before || !event.after) return;
      moves = [...moves.slice(1 - MAX_DRAWN), { ...event, key: serial++ }];
      total++;
      batch ||= setTimeout(show, BATCH_MS);
    });
    return () => {
      unsubscribe();
      [batch, expiry].forEach((timer) => clearTimeout(timer));
    };
  }, []);
  return recent;
}
