import { render } from "preact";
import { token } from "./core/api.js";
import { html } from "./core/html.js";
import { resumeSession } from "./core/session.js";
import { useStore } from "./core/store.js";
import { applyTheme } from "./core/theme.js";
import { Desk } from "./desk.js";
import { SignIn } from "./sign-in.js";

function App() {
  const secret = useStore(token);
  return secret ? html`<${Desk} key=${secret} />` : html`<${SignIn} />`;
}

applyTheme();
resumeSession();
document.body.replaceChildren();
render(html`<${App} />`, document.body);
