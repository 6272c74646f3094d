import { call, download, route } from "../core/api.js";
import { count, list, time } from "../core/format.js";
import { html } from "../core/html.js";
import { useList, useQuery } from "../core/query.js";
import { useOverlay } from "../map/overlay.js";
import { Action, useWork } from "../parts/actions.js";
import { Facts, Notice, Panel, Section, State, Unavailable, plain } from "../parts/basics.js";

/** @import { Session } from "../core/types.js" */

const MESSAGES_LISTED = 30;

/** @param {{params: URLSearchParams}} props */
export function SessionPanel({ params }) {
  const [protocol, peer] = [params.get("protocol") ?? "", params.get("peer") ?? ""];
  const path = route`/sessions/${protocol}/${peer}`;
  const { data, error } = useQuery(path);
  const session = /** @type {Session | undefined} */ (data);
  const [node] = useList("/nodes", { routerId: peer, limit: 1 }, { once: true }).items;
  const saving = useWork();
  useOverlay({ nodes: node ? [node.name] : [] });
  const kind = `${protocol.toUpperCase()} session`;
  if (!session) {
    return html`<${Unavailable} kind=${kind} title=${peer} error=${error} />`;
  }
  const { state, lastClose, received, sent } = session;
  const types = [...new Set([...Object.keys(received), ...Object.keys(sent)])];
  return html`<${Panel} kind=${kind} title=${peer} state=${html`<${State} of=${state} />`} subtitle=${node?.name}>
    <div class="section">
      <${Facts}
        of=${{
          Since: time(session.since),
          "Times up": session.established,
          "Last closed": lastClose && `${time(lastClose.time)}: ${lastClose.message}`,
          Dialect: session.dialect,
          Capabilities: list(session.capabilities),
          "Timers (s)": session.timers && plain(session.timers),
          ...Object.fromEntries(
            Object.entries(session.details).map(([name, value]) => [name, plain(value)]),
          ),
        }}
      />
      <div class="actions">
        <button onClick=${() => saving.run(() => download(`${path}/pcap`, `${protocol}-${peer}.pcap`))}>Save as pcap</button>
        ${
          protocol === "pcep" &&
          state !== "down" &&
          html`<${Action}
          label="Reset"
          tone="danger"
          question="Close the session with ${peer}? The router connects and reports again."
          work=${() => call("POST", `${path}/reset`)}
        />`
        }
        <${Notice} tone="bad">${saving.error}<//>
      </div>
    </div>
    ${
      session.errorCount > 0 &&
      html`<${Section} title="Errors" aside=${count(session.errorCount)}>
      ${session.errors.toReversed().map((note) => html`<${Notice} tone="warn" title=${time(note.time)}>${note.message}<//>`)}
    <//>`
    }
    <${Section} title="Counters">
      <table class="directions">
        <thead><tr><td></td><th scope="col">Received</th><th scope="col">Sent</th></tr></thead>
        <tbody>
          ${types.map(
            (type) =>
              html`<tr><th scope="row">${type}</th><td>${count(received[type] ?? 0)}</td><td>${count(sent[type] ?? 0)}</td></tr>`,
          )}
        </tbody>
      </table>
    <//>
    <${Messages} path="${path}/messages" />
  <//>`;
}

/** @param {{path: string}} props */
function Messages({ path }) {
  // Read once, so that a message stays where it is while someone studies it.
  const { items } = useList(path, {}, { once: true });
  return html`<${Section} title="Latest messages">
    ${items
      .slice(-MESSAGES_LISTED)
      .toReversed()
      .map(
        ({ time: instant, direction, message }) => html`<details>
          <summary>${time(instant)} ${direction === "in" ? "received" : "sent"} <b>${plain(message.type ?? "")}</b></summary>
          <pre>${JSON.stringify(message, null, 1)}</pre>
        </details>`,
      )}
  <//>`;
}
