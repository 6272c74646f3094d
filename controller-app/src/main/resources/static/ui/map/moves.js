// Paths that have just moved, which the map shows for a moment.
import { useEffect, useState } from "preact/hooks";
import { latestEvent } from "../core/live.js";

/** @import { Path } from "../core/types.js" */

/** @typedef {{key: string, name: string, before: Path, after: Path}} Move */

/** As long as the animation in map.css. */
const SHOWN_MS = 8000;
const BATCH_MS = 200;
const MAX_DRAWN = 12;

/** The latest moves, and how many LSPs have moved since the map was last at rest. */
export function useMoves() {
  const [recent, setRecent] = useState({ moves: /** @type {Move[]} */ ([]), total: 0 });
  useEffect(() => {
    /** @type {Move[]} */
    let moves = [];
    const moved = new Set();
    let [batch, expiry] = [0, 0];
    const rest = () => {
      moves = [];
      moved.clear();
      setRecent({ moves, total: 0 });
    };
    const show = () => {
      batch = 0;
      setRecent({ moves, total: moved.size });
      expiry = setTimeout(rest, SHOWN_MS);
    };
    const unsubscribe = latestEvent.subscribe(() => {
      const event = latestEvent.value;
      if (event?.type !== "path-changed" || !event.before || !event.after) return;
      // An LSP may move twice, by the IGP and then by our order: that is drawn as one move.
      const key = `${event.subject.pcc}/${event.subject.name}`;
      const before = moves.find((move) => move.key === key)?.before ?? event.before;
      const others = moves.filter((move) => move.key !== key).slice(1 - MAX_DRAWN);
      moves = [...others, { key, name: event.subject.name, before, after: event.after }];
      moved.add(key);
      clearTimeout(expiry);
      batch ||= setTimeout(show, BATCH_MS);
    });
    return () => {
      unsubscribe();
      [batch, expiry].forEach((timer) => clearTimeout(timer));
    };
  }, []);
  return recent;
}
