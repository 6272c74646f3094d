// The REST API's documents, as far as the UI reads them.

/** @typedef {{name: string, role: "viewer" | "operator" | "admin"}} Caller */

/**
 * @typedef {object} Withheld
 * @property {"create" | "update" | "tear-down" | "remove"} action
 * @property {string} pcc
 * @property {string} name
 * @property {string} reason
 * @property {Path} [before]
 * @property {Path} [after]
 */

/**
 * @typedef {object} Status
 * @property {"active" | "standby"} role
 * @property {string} name
 * @property {string} version
 * @property {"up" | "down"} database
 * @property {string} [databaseTrouble]
 * @property {boolean} topologyStale
 * @property {"observe" | "repair-only" | "active"} mode
 * @property {{since: string, reason: string}} [hold] set while teardowns and preemptions are held
 * @property {number} nodes
 * @property {number} links
 * @property {number} lsps
 * @property {number} tunnels
 * @property {number} pcepSessions
 * @property {number} bgpSessions
 */

/** @typedef {{start: number, size: number}} LabelRange */

/**
 * @typedef {object} NetworkNode
 * @property {string} name
 * @property {"pseudonode" | "external-peer"} [kind] absent for a router
 * @property {string} [routerId]
 * @property {string} [routerIdV6]
 * @property {number} [asn]
 * @property {number} [latitude]
 * @property {number} [longitude]
 * @property {boolean} [overloaded]
 * @property {number | null} sidIndex
 * @property {LabelRange[]} srgb
 * @property {LabelRange[]} [srlb]
 * @property {number | null} msd
 * @property {number[]} [algorithms]
 * @property {Record<string, unknown>[]} [prefixSids]
 * @property {Record<string, unknown>[]} [flexAlgos]
 * @property {Record<string, unknown>[]} [srv6Locators]
 * @property {Record<string, unknown>[]} [srv6Sids]
 * @property {number} [hiddenNeighbours] in a neighbourhood, those outside it
 */

/**
 * @typedef {object} Link
 * @property {string} id
 * @property {string} from
 * @property {string} to
 * @property {boolean} up
 * @property {string} [reverse] in a neighbourhood, the other direction of its circuit
 * @property {string} [localAddress]
 * @property {string} [remoteAddress]
 * @property {string} [localAddressV6]
 * @property {string} [remoteAddressV6]
 * @property {number} igpMetric
 * @property {number | null} teMetric
 * @property {number | null} delayUs
 * @property {number | null} capacityBps
 * @property {number} reservedBps
 * @property {number} [measuredBps]
 * @property {number[]} adminGroups
 * @property {number[]} srlgs
 * @property {number | null} [adjSid]
 * @property {Record<string, unknown>[]} [adjacencySids]
 * @property {Record<string, unknown>[]} [endXSids]
 * @property {Record<string, unknown>[]} [peerSids]
 */

/** @typedef {{nodes: NetworkNode[], links: Link[], totalNodes: number}} Neighbourhood */

/** @typedef {{nodes?: string[], links?: string[], srlgs?: (number | string)[]}} Resources */

/** @typedef {{code: string, message: string}} Reason */

/**
 * @typedef {object} Segment
 * @property {string} type
 * @property {string} [node]
 * @property {string} [link]
 * @property {string[]} [links]
 * @property {string} [prefix]
 * @property {number} [algorithm]
 * @property {number} [label]
 * @property {string} [sid]
 * @property {Segment[]} [segments] what a binding SID stands for
 */

/**
 * @typedef {object} Path
 * @property {string[]} nodes
 * @property {string[]} links
 * @property {number[]} [shares] of the traffic on each link, if it has branches
 * @property {{igp: number, te: number, delayUs: number, hops: number}} metrics
 * @property {Segment[]} segments
 * @property {string[]} [srv6Sids]
 */

/**
 * @typedef {object} Lsp
 * @property {string} name
 * @property {string} pcc
 * @property {string} [source]
 * @property {string} [destination]
 * @property {string} type
 * @property {"reported" | "computed" | "delegated" | "initiated"} origin
 * @property {string} [tunnel]
 * @property {boolean} delegated
 * @property {string} state
 * @property {boolean} stale
 * @property {number} bandwidthBps
 * @property {number} [measuredBps]
 * @property {number} setupPriority
 * @property {number} holdPriority
 * @property {number} [color]
 * @property {number} [preference]
 * @property {number} [bindingSid]
 * @property {number[]} labels
 * @property {Path} [path]
 * @property {PathRequest} [request]
 * @property {string[]} groups
 * @property {boolean} pinned
 * @property {string} [flag]
 * @property {string} [error]
 */

/**
 * @typedef {object} PathRequest
 * @property {string} source
 * @property {string} destination
 * @property {string} type
 * @property {string} objective
 * @property {number} bandwidthBps
 * @property {number} [algorithm]
 * @property {Record<string, number>} [bounds]
 * @property {Record<string, unknown>} [affinity]
 * @property {Resources} [exclude]
 * @property {unknown[]} [via]
 */

/**
 * @typedef {object} TunnelFields
 * @property {string} name
 * @property {string} state
 * @property {Reason} [reason]
 * @property {string} [flag]
 * @property {Path} [path]
 * @property {{role: string, name: string, pcc?: string, state: string, reason?: Reason, path?: Path}[]} lsps
 * @property {number} setupPriority
 * @property {number} holdPriority
 * @property {number} [color]
 * @property {number} [preference]
 * @property {number} [bindingSid]
 * @property {string} [group]
 * @property {string} [template]
 * @property {string} [owner]
 * @property {{bandwidthBps: number, note?: string}} [sizing]
 * @property {{diversity: string}} [protection]
 * @property {string} [description]
 * @property {Record<string, string>} [tags]
 * @property {string} updated
 * @property {string} updatedBy
 */

/** @typedef {PathRequest & TunnelFields} Tunnel */

/**
 * @typedef {object} Association
 * @property {string} name
 * @property {string} diversity
 * @property {string} state
 * @property {string} [reason]
 * @property {string[]} members each `pcc/name`
 */

/**
 * @typedef {object} Maintenance
 * @property {string} name
 * @property {string[]} nodes
 * @property {string[]} links
 * @property {number[]} srlgs
 * @property {string} [start]
 * @property {string} [end]
 * @property {string} [description]
 * @property {string} state
 * @property {number} moving
 * @property {number} stuck
 * @property {{name: string, pcc: string, reason: string}[]} stuckLsps
 */

/**
 * @typedef {object} Session
 * @property {string} protocol
 * @property {string} peer
 * @property {string} state
 * @property {string} since
 * @property {number} established
 * @property {string} [dialect]
 * @property {string[]} capabilities
 * @property {Record<string, unknown>} [timers]
 * @property {Record<string, unknown>} details
 * @property {Record<string, number>} received
 * @property {Record<string, number>} sent
 * @property {number} errorCount
 * @property {{time: string, message: string}[]} errors
 * @property {{time: string, message: string}} [lastClose]
 */

/**
 * @typedef {object} NetworkEvent
 * @property {string | number} id
 * @property {string} time
 * @property {string} type
 * @property {{kind: string, name: string, pcc?: string, tunnel?: string}} subject
 * @property {string} cause
 * @property {Path} [before]
 * @property {Path} [after]
 * @property {string} [answer]
 * @property {string} [author]
 */

export {};
