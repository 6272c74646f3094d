import { rejection } from "./core/api.js";
import { html } from "./core/html.js";
import { signIn } from "./core/session.js";
import { useStore } from "./core/store.js";
import { Notice } from "./parts/basics.js";
import { Labelled, submitting } from "./parts/fields.js";

/** @param {HTMLElement | null} element */
const focus = (element) => queueMicrotask(() => element?.focus());

/** The address stays as it is, so a shared link opens after signing in. */
export const SignIn = () =>
  html`<main class="sign-in">
    <form onSubmit=${submitting(({ token, remember }) => signIn(token, Boolean(remember)))}>
      <h1 class="brand"><img src="ui/icon.svg" alt="" />Waypost</h1>
      <${Labelled} label="Token"><input ref=${focus} name="token" type="password" required autocomplete="current-password" /><//>
      <label class="check"><input name="remember" type="checkbox" />Remember it in this browser</label>
      <${Notice} tone="bad">${useStore(rejection)}<//>
      <button class="primary">Sign in</button>
      <p class="hint">
        The admin token is <code>WAYPOST_TOKEN</code>, or else it is kept in the controller's data dir.
      </p>
    </form>
  </main>`;
