// The demo's emulated network, which can be failed and restored. A real controller has no such routes.
import { call } from "./api.js";
import { refresh } from "./live.js";
import { Store } from "./store.js";

export const isDemo = new Store(false);

/**
 * @param {boolean} fail or else restore
 * @param {import("./types.js").Resources} parts restoring none restores all
 */
export async function switchLab(fail, parts) {
  await call("POST", fail ? "/lab/fail" : "/lab/restore", parts);
  refresh();
}
