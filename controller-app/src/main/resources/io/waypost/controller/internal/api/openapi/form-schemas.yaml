# The OpenAPI schemas of the JSON that the forms package reads and writes. FormSchemas puts anchors
# in front of this text: one for the fields of each declared form (*pathFields), and one for each
# field of a tunnel (*source, *bounds). A test compares the other schemas with their readers.

types:
  - &text {type: string}
  - &texts {type: array, items: *text}
  - &whole {type: integer}
  - &wholes {type: array, items: {type: integer, format: int64}}
  - &number {type: number}
  - &time {$ref: "#/components/schemas/Microseconds"}
  - &groups {type: array, items: {type: [integer, string]}}

Bandwidth:
  description: Bits per second. A request may also give text such as `10G`.
  type: [integer, string]
  examples: [10000000000]
Microseconds:
  description: Microseconds. A request may also give text such as `5ms`.
  type: [integer, string]
  examples: [5000]

PathRequest:
  type: object
  required: [source, destination]
  properties: *pathFields
  examples:
    - {source: Lisbon, destination: Helsinki, objective: delay, bandwidthBps: 10000000000, bounds: {sids: 4}}

Bounds:
  description: Inclusive limits, which hold for every branch.
  type: object
  properties: *boundsFields

Affinity:
  description: Admin groups, by bit number or by name.
  type: object
  properties: *affinityFields

Exclusions: &resources
  type: object
  properties: *exclusionsFields

Sharing: *resources

GroupRequest:
  type: object
  required: [paths]
  properties:
    paths:
      type: array
      minItems: 2
      maxItems: 4
      items:
        type: object
        required: [source, destination]
        properties:
          <<: *pathFields
          shortestFirst: {type: boolean, description: It takes a best path of its own first.}
    diversity:
      type: object
      properties:
        type: {type: string, enum: [link, node, srlg, srlg-node], default: link}
        strict: {type: boolean, default: true}
        srlgPenalties: {type: object, additionalProperties: *whole, description: The weight of sharing each SRLG.}
    minimize: {type: string, enum: [total, first], default: total}
    maxDelayDifferenceUs: *time
    sharedBandwidth: {type: boolean, default: false, description: Only one member carries traffic at a time.}
    timeLimitMs: *timeLimitMs
  examples:
    - paths: [{source: London, destination: Milan}, {source: London, destination: Milan}]
      diversity: {type: srlg-node}

PathResult:
  type: object
  required: [status, optimal]
  properties:
    status: &status {type: string, enum: [ok, no-path]}
    optimal: &optimal {type: boolean, description: False if the time limit cut the search short.}
    path: &path {$ref: "#/components/schemas/Path"}
    reason: &reason {$ref: "#/components/schemas/Reason"}
  examples:
    - status: ok
      optimal: true
      path:
        nodes: [London, Paris]
        links: [London-Paris]
        metrics: {igp: 15, te: 15, delayUs: 2200, hops: 1}
        segments: [{type: node, node: Paris, label: 16006}]

GroupResult:
  type: object
  required: [status, optimal]
  properties:
    status: *status
    optimal: *optimal
    disjoint: &truth {type: boolean}
    shared: {$ref: "#/components/schemas/Sharing"}
    paths: {type: array, items: *path}
    reason: *reason
  examples:
    - {status: no-path, optimal: true, reason: {code: diversity, message: every route crosses Dublin-London}}

Reason:
  type: object
  required: [code, message]
  properties:
    code: {type: string, description: "The constraint in the way, such as `bandwidth` or `sid-limit`."}
    message: {type: string, description: "Where it is in the way, and what would do."}

Path:
  type: object
  required: [nodes, links, metrics, segments]
  properties:
    nodes: *texts
    links: *texts
    shares: {type: array, items: *number, description: "With ECMP branches, the part of the traffic on each link."}
    metrics: {$ref: "#/components/schemas/PathMetrics"}
    segments: {type: array, items: {$ref: "#/components/schemas/Segment"}}
    srv6Sids: {type: array, items: *text, description: "As sent, after compression."}
    reverse: *path

PathMetrics:
  description: With ECMP, each is that of the worst branch.
  type: object
  required: [igp, te, delayUs, hops]
  properties: {igp: *whole, te: *whole, delayUs: *whole, hops: *whole, jitterUs: *whole, lossPercent: *number}

Segment:
  type: object
  required: [type]
  properties:
    type: {type: string, enum: [node, adjacency, adjacency-set, anycast, peer, binding]}
    segments: {type: array, items: {type: object}, description: What a binding SID stands for.}
    node: *text
    link: *text
    links: *texts
    prefix: *text
    lanNeighbor: *text
    algorithm: *whole
    label: *whole
    sid: {type: string, description: "For SRv6, in place of a label."}

Node:
  type: object
  required: [name]
  properties: &nodeFields
    name: *text
    kind: {type: string, enum: [router, pseudonode, external-peer], default: router}
    routerId: *text
    routerIdV6: *text
    addresses: *texts
    asn: *whole
    latitude: *number
    longitude: *number
    overloaded: *truth
    overloadedIn: &scope
      type: array
      items:
        type: object
        properties: {kind: *text, instance: *text, name: *text, topology: *whole}
    sidIndex: &wholeOrNone {type: [integer, "null"], description: Null if not advertised.}
    prefixSids:
      type: array
      items:
        type: object
        properties: {prefix: *text, index: *whole, algorithm: *whole, kind: {type: string, enum: [node, anycast, mapped]}, metric: *whole, areas: *scope}
    srgb: &ranges {type: array, items: {type: object, properties: {start: *whole, size: *whole}}}
    instanceSrgbs: {type: object, additionalProperties: *ranges, description: Those of IGP instances that have their own.}
    srlb: *ranges
    msd: *wholeOrNone
    erld: *whole
    algorithms: *wholes
    flexAlgos:
      type: array
      items:
        type: object
        properties:
          algorithm: *whole
          metric: {type: [string, integer], description: "igp, delay, te, or an unknown type's number."}
          calculationType: *whole
          priority: *whole
          affinity: *affinity
          excludeSrlgs: *wholes
          prefixMetric: *truth
          originatorId: *whole
          areas: *scope
    srv6Locators: {type: array, items: {type: object, properties: {prefix: *text, algorithm: *whole, metric: *whole, areas: *scope}}}
    srv6Sids: &srv6Sids
      type: array
      items:
        type: object
        properties:
          sid: *text
          behavior: *whole
          algorithm: *whole
          structure: {type: object, properties: {blockBits: *whole, nodeBits: *whole, functionBits: *whole, argumentBits: *whole}}
          protected: *truth
          lanNeighbor: *text
    srv6Msd: {type: object, properties: {maxSegmentsLeft: *whole, maxEndPop: *whole, maxEncaps: *whole, maxEndDecap: *whole}}
  examples:
    - {name: Paris, routerId: 192.0.2.6, sidIndex: 6, srgb: [{start: 16000, size: 8000}], msd: 10}

Link:
  description: One direction of a circuit.
  type: object
  required: [id, from, to, up]
  properties: &linkFields
    <<: &te
      teMetric: *wholeOrNone
      delayUs: *wholeOrNone
      minDelayUs: *whole
      maxDelayUs: *whole
      jitterUs: *whole
      lossPercent: *number
      adminGroups: *wholes
      srlgs: *wholes
    id: *text
    from: *text
    to: *text
    up: *truth
    localAddress: *text
    remoteAddress: *text
    localAddressV6: *text
    remoteAddressV6: *text
    localId: *whole
    remoteId: *whole
    igpMetric: *whole
    areas:
      type: array
      items:
        type: object
        properties:
          kind: {type: string, enum: [isis-level-1, isis-level-2, ospf]}
          instance: *text
          name: *text
          topology: *whole
          igpMetric: *whole
    applications:
      description: "Attributes of sr-policy, lfa, flex-algo or any."
      type: object
      additionalProperties: {type: object, properties: *te}
    capacityBps: *wholeOrNone
    maxBandwidthBps: *whole
    unreservedBps: *wholes
    rsvpEnabled: {type: boolean, default: true}
    adjSid: *wholeOrNone
    adjacencySids:
      type: array
      items:
        type: object
        properties: {label: *whole, protected: *truth, set: *truth, family: {type: string, enum: [ipv4, ipv6]}, lanNeighbor: *text}
    msd: *whole
    endXSids: *srv6Sids
    peerSids: {type: array, items: {type: object, properties: {kind: {type: string, enum: [node, adjacency, set]}, label: *whole}}}
    reservedBps: {type: integer, description: What is reserved on it.}
    measuredBps: {type: integer, description: The traffic last measured on it.}
  examples:
    - {id: a, from: London, to: Paris, up: true, igpMetric: 15, teMetric: 15, delayUs: 2200, capacityBps: 400000000000, adjSid: 24000, reservedBps: 0}

Topology:
  description: Also a topology file.
  type: object
  properties:
    stale: {type: boolean, description: No BGP-LS peer vouches for it now.}
    adminGroupNames: {type: object, additionalProperties: *whole}
    nodes: &nodes {type: array, items: {$ref: "#/components/schemas/Node"}}
    links: &links {type: array, items: {$ref: "#/components/schemas/Link"}}

NodePage:
  type: object
  properties: {items: *nodes, next: &next {type: [string, "null"]}}

LinkPage:
  type: object
  properties: {items: *links, next: *next}
