import { count, counted, delay, percent } from "../core/format.js";
import { html } from "../core/html.js";
import { Figures } from "./basics.js";
import { LinkName, NodeName, shortLinkId } from "./references.js";

/** @import { Path, Segment } from "../core/types.js" */

/** @param {Pick<Path, "nodes" | "shares">} path */
export const routeText = ({ nodes, shares }) =>
  shares ? `ECMP over ${nodes.join(", ")}` : nodes.join(" › ");

/**
 * A path's metrics, its hops, and the segments that steer traffic along it.
 * @param {{path: Path}} props
 */
export function PathDetails({ path }) {
  const { igp, te, delayUs, hops } = path.metrics;
  return html`<${Figures} of=${{ Delay: delay(delayUs), IGP: count(igp), TE: count(te), Hops: hops }} />
    ${
      path.shares
        ? html`<${Branches} links=${path.links} shares=${path.shares} />`
        : html`<ol class="route" aria-label="Route">
          ${path.nodes.map((name) => html`<li><${NodeName} name=${name} /></li>`)}
        </ol>`
    }
    <${Stack} path=${path} />`;
}

/** @param {{links: string[], shares: number[]}} props */
const Branches = ({ links, shares }) =>
  html`<h3>ECMP branches <small>metrics are the worst branch's</small></h3>
    <ul class="rows branches">
      ${links.map((id, i) => html`<li><${LinkName} id=${id} /><span>${percent(shares[i])}</span></li>`)}
    </ul>`;

/** @param {{path: Path}} props */
function Stack({ path: { segments, srv6Sids } }) {
  if (segments.length === 0) return null;
  const isCompressed = srv6Sids && srv6Sids.join() !== segments.map(({ sid }) => sid).join();
  return html`<h3>
      ${srv6Sids ? "Segment list" : "Label stack"} <small>${counted(segments.length, "SID")}, first on top</small>
    </h3>
    <ol class="stack">
      ${segments.map(
        (segment) =>
          html`<li><code>${segment.label ?? segment.sid}</code><span>${meaningOf(segment)}</span></li>`,
      )}
    </ol>
    ${
      isCompressed &&
      html`<h3>On the wire <small>micro-SID containers</small></h3>
      <ol class="stack">${srv6Sids.map((sid) => html`<li><code>${sid}</code></li>`)}</ol>`
    }`;
}

/** @param {Segment} segment */
function meaningOf({ type, node, link, links, prefix, algorithm, segments }) {
  const over = (links ?? (link ? [link] : [])).map(shortLinkId).join(", ");
  const target = prefix ? `${prefix} at ${node}` : (node ?? over);
  const bound = segments && `, for ${segments.map(({ label, sid }) => label ?? sid).join(", ")}`;
  return html`<small>${type.replace("-", " ")}</small> ${target}${bound}${algorithm ? `, Flex-Algo ${algorithm}` : ""}`;
}
