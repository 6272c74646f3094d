import { hrefTo } from "../core/address.js";
import { sentence, time, words } from "../core/format.js";
import { html } from "../core/html.js";
import { useList } from "../core/query.js";
import { Section, Waiting } from "./basics.js";
import { routeText } from "./path.js";
import { shortLinkId, subjectHref } from "./references.js";

/** @import { NetworkEvent } from "../core/types.js" */

const BAD = ["order-failed", "no-path", "preempted", "link-down", "router-lost"];
const WORRYING = ["topology-hold", "lsp-flagged", "link-congested"];

/** @param {{type: string}} props */
export const EventType = ({ type }) =>
  html`<span class="event-type ${BAD.includes(type) ? "bad" : WORRYING.includes(type) ? "warn" : ""}">${sentence(words(type))}</span>`;

/** @param {{subject: NetworkEvent["subject"]}} props */
export function Subject({ subject }) {
  const href = subjectHref(subject);
  const name = subject.kind === "link" ? shortLinkId(subject.name) : subject.name;
  return href ? html`<a href=${href}>${name}</a>` : html`<span>${name}</span>`;
}

/** @param {NetworkEvent} event */
export const causeOf = ({ cause, author }) => sentence(author ? `${cause} by ${author}` : cause);

/**
 * The latest events that pass a filter.
 * @param {object} props
 * @param {import("../core/address.js").Params} props.filter
 * @param {string} [props.title]
 * @param {boolean} [props.brief] say what each is about, and leave out its paths
 * @param {NetworkEvent} [props.compared] the change that the map shows
 * @param {(event: NetworkEvent | undefined) => void} [props.onCompare]
 */
export function History({ filter, title = "History", brief = false, compared, onCompare }) {
  const { data, error, items, more } = useList("/events", { ...filter, limit: brief ? 6 : 20 });
  const events = /** @type {NetworkEvent[]} */ (items);
  return html`<${Section} title=${title} aside=${more ? html`<a href=${hrefTo("events", filter)}>All</a>` : null}>
    ${!data && html`<${Waiting} error=${error} />`}
    ${data && events.length === 0 ? html`<p class="empty">Nothing has happened yet.</p>` : null}
    <ol class="timeline">
      ${events.map((event) => {
        const isCompared = compared?.id === event.id;
        return html`<li key=${event.id}>
          <div class="what">
            <${EventType} type=${event.type} />
            ${brief && html`<${Subject} subject=${event.subject} />`}
            <time datetime=${event.time} title=${event.time}>${time(event.time)}</time>
          </div>
          ${event.type === "path-changed" ? html`<p class="way"><small>why</small><span>${event.cause}</span></p>` : html`<p>${causeOf(event)}</p>`}
          ${!brief && html`<${Change} before=${event.before} after=${event.after} />`}
          ${!brief && event.answer && html`<p class="answer">Router: ${event.answer}</p>`}
          ${
            onCompare &&
            event.before &&
            html`<button class="small" aria-pressed=${isCompared} onClick=${() => onCompare(isCompared ? undefined : event)}>
            Compare on the map
          </button>`
          }
        </li>`;
      })}
    </ol>
  <//>`;
}

/** @param {Pick<NetworkEvent, "before" | "after">} props */
export const Change = ({ before, after }) =>
  html`${before && html`<p class="way"><small>from</small><span>${routeText(before)}</span></p>`}
  ${after && html`<p class="way"><small>to</small><span>${routeText(after)}</span></p>`}`;
