// Who is signed in. The token stays in this tab, unless the user asks to be remembered.
import { takeToken } from "./address.js";
import { rejection, token } from "./api.js";
import { Store, useStore } from "./store.js";

const KEY = "waypost.token";

export const caller = new Store(/** @type {import("./types.js").Caller | undefined} */ (undefined));

/**
 * @param {string} secret
 * @param {boolean} remember in all tabs, and after the browser closes
 */
export function signIn(secret, remember) {
  if (!/^[ -~]+$/.test(secret)) {
    rejection.value = "a token has only plain letters, digits and punctuation";
    return;
  }
  rejection.value = "";
  (remember ? localStorage : sessionStorage).setItem(KEY, secret);
  token.value = secret;
}

export function signOut() {
  token.value = null;
}

/** Signs in by the link in the address, now or later, or else by a stored token. */
export function resumeSession() {
  token.value = sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
  let last = token.value;
  token.subscribe(() => {
    for (const storage of [sessionStorage, localStorage]) {
      if (token.value === null && storage.getItem(KEY) === last) storage.removeItem(KEY);
    }
    last = token.value;
    caller.value = undefined;
  });
  const followLink = () => {
    const linked = takeToken();
    if (linked) signIn(linked, false);
  };
  followLink();
  addEventListener("hashchange", followLink);
}

/** Whether to offer changes. The controller checks the role for itself. */
export function useMayWrite() {
  const role = useStore(caller)?.role;
  return role === "operator" || role === "admin";
}
