// Buttons that change something.
import { useState } from "preact/hooks";
import { classes, html } from "../core/html.js";
import { refresh } from "../core/live.js";
import { useMayWrite } from "../core/session.js";
import { Notice } from "./basics.js";

/** Runs one piece of work at a time, and keeps what it said or why it failed. */
export function useWork() {
  const [state, setState] = useState({ busy: false, error: "", said: "" });
  /** @param {() => Promise<unknown>} work may give a sentence for the user */
  const run = async (work) => {
    if (state.busy) return;
    setState({ busy: true, error: "", said: "" });
    try {
      const said = await work();
      setState({ busy: false, error: "", said: typeof said === "string" ? said : "" });
    } catch (/** @type {any} */ error) {
      setState({ busy: false, error: error.message, said: "" });
    }
    refresh();
  };
  return { ...state, run };
}

/**
 * Shown only to those who may write.
 * @param {object} props
 * @param {string} props.label
 * @param {() => Promise<unknown>} props.work
 * @param {string} [props.question] must be confirmed first
 * @param {"primary" | "danger"} [props.tone]
 */
export function Action({ label, work, question, tone }) {
  const { busy, error, said, run } = useWork();
  const [asking, setAsking] = useState(false);
  if (!useMayWrite()) return null;
  const start = () => {
    setAsking(false);
    run(work);
  };
  return html`<button
      type="button"
      class=${classes(tone)}
      aria-disabled=${busy}
      onClick=${() => (question ? setAsking(true) : start())}
    >${label}</button>
    ${
      asking &&
      html`<dialog ref=${open} aria-label=${label} onClose=${() => setAsking(false)}>
      <p>${question}</p>
      <div class="actions">
        <button type="button" onClick=${() => setAsking(false)}>Cancel</button>
        <button type="button" class=${classes("confirm", tone ?? "primary")} onClick=${start}>${label}</button>
      </div>
    </dialog>`
    }
    <${Notice} tone="bad">${error}<//>
    <${Notice}>${said}<//>`;
}

/** @param {HTMLDialogElement | null} dialog */
const open = (dialog) => queueMicrotask(() => dialog?.isConnected && dialog.showModal());
