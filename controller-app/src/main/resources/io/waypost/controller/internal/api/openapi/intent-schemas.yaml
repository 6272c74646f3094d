# The OpenAPI schemas of the other JSON that is read or written by hand. This text follows
# form-schemas.yaml and uses its anchors. A schema that a record also gives adds to that one.

TemplateTunnel:
  description: The fields of a tunnel that many can share.
  type: object
  properties: *templateFields

Tunnel:
  description: A path request that is kept. What a GET adds may be sent back, and is ignored.
  type: object
  required: [source, destination]
  properties: *tunnelFields

TunnelView:
  properties: *tunnelFields
  examples:
    - name: gold
      state: up
      stale: false
      path: &examplePath
        nodes: [London, Paris]
        links: [London-Paris]
        metrics: {igp: 15, te: 15, delayUs: 2200, hops: 1}
        segments: [{type: node, node: Paris, label: 16006}]
      lsps: [{role: primary, name: gold, pcc: 192.0.2.3, state: up, path: *examplePath}]
      updated: &exampleTime "2027-03-01T02:00:00Z"
      updatedBy: ana
      source: London
      destination: Paris
      bandwidthBps: 10000000000
      setupPriority: 7
      holdPriority: 7

Policy:
  description: An SR Policy. What a GET adds may be sent back, and is ignored.
  type: object
  required: [source, destination, color, candidates]
  properties: &policy
    source: *source
    destination: *destination
    endpoint: *endpoint
    color: {type: integer, minimum: 1, maximum: 4294967295}
    type: {type: string, enum: [sr-mpls, srv6], default: sr-mpls}
    bindingSid: *bindingSid
    delivery: *delivery
    description: *text
    tags: *tags
    candidates:
      type: array
      items:
        type: object
        description: The fields of a tunnel with one LSP, but for those of the policy.
        properties:
          <<: *tunnelFields
          segmentLists: {type: array, items: {type: object, properties: *tunnelFields}}

PolicyView:
  properties: *policy

Resize:
  type: object
  properties:
    force: {type: boolean, description: Ignores the thresholds.}
    bandwidthBps: *bandwidthBps

Group:
  type: object
  properties: *groupFields

Profile:
  description: What LSPs that name it get beyond their own constraints.
  type: object
  properties: *profileFields

Maintenance:
  type: object
  properties:
    nodes: *texts
    links: *texts
    srlgs: *wholes
    start: &instant {type: string, format: date-time}
    end: *instant
    description: *text

LinkOverride:
  type: object
  properties:
    teMetric: *whole
    delayUs: *time
    jitterUs: *time
    lossPercent: *number
    capacityBps: *bandwidthBps
    adminGroups: *groups
    srlgs: *wholes

Template:
  type: object
  required: [shape]
  properties:
    shape: {type: string, enum: [full-mesh, hub-and-spoke, one-hop]}
    nodes: &selection
      description: "Names, in which * stands for any text, and prefixes of router IDs. A list is what to include."
      type: [string, array, object]
      items: *text
      properties: {include: *texts, exclude: *texts}
    hubs: *selection
    graceSeconds: {type: integer, default: 60, description: How long a tunnel outlasts a router that has gone.}
    tunnel: &templateTunnel {$ref: "#/components/schemas/TemplateTunnel"}
    description: *text
    tags: *tags

TemplateView:
  properties: {tunnel: *templateTunnel}

Webhook:
  type: object
  required: [url]
  properties:
    url: {type: string, format: uri}
    secret: {type: string, writeOnly: true, description: "At least 16 bytes, as text or as whsec_ and Base64. Left out, the stored one stays."}
    filter: {type: object, additionalProperties: {type: [string, array], items: *text}, description: The filters of /events.}
    paused: {type: boolean, description: Events wait in the history.}
    description: *text

TrafficSource:
  type: object
  required: [url]
  properties:
    url: {type: string, format: uri, description: What stands before /api/v1/query.}
    auth: {type: string, enum: [none, bearer, basic]}
    username: *text
    secret: {type: string, writeOnly: true, description: "The token or password. Left out, the stored one stays, unless url or auth changes."}
    caPem: {type: string, description: The certificates to trust in place of the JVM's.}
    links: &trafficQuery
      type: object
      required: [query]
      properties:
        query: {type: string, description: An instant query in PromQL whose values are bit/s.}
        labels: {type: object, additionalProperties: *text, description: "The label for each role: link, address, router, interface or ifIndex for links, and lsp or router for LSPs."}
    lsps: *trafficQuery
    routers: {type: object, additionalProperties: *text, description: The node for a value of the router label.}
    interfaces: {type: object, additionalProperties: {type: object, additionalProperties: *text}, description: "By router and interface name, a link's id or local address."}
    intervalSeconds: {type: integer, minimum: 1, maximum: 300}
    timeoutSeconds: {type: integer, minimum: 1, maximum: 60}
    paused: {type: boolean}
    description: *text

Batch:
  type: object
  required: [writes]
  properties:
    writes:
      type: array
      maxItems: 10000
      items:
        type: object
        required: [method, path]
        properties:
          method: {type: string, enum: [PUT, DELETE]}
          path: {type: string, description: "Below /api/v1, with the name percent-encoded."}
          body: {type: object, description: That of the PUT.}
          ifMatch: *text
          ifNoneMatch: *text

BatchResults:
  examples:
    - results:
        - {path: /groups/pair, status: 201, changed: true, etag: '"17"', after: {name: pair, diversity: node, strict: true}}

Readings:
  type: object
  properties:
    time: {type: string, format: date-time, description: Of readings without their own; now unless given.}
    lsps:
      type: array
      items:
        type: object
        required: [name]
        properties:
          pcc: {type: string, description: Not needed for a tunnel's LSP.}
          name: *text
          <<: &reading
            rateBps: {type: [number, string], description: The mean since the reading before.}
            octets: {type: [integer, string], description: "In place of a rate, a counter of 64 bits."}
            time: *instant
    links:
      type: array
      items:
        type: object
        required: [id]
        properties:
          id: {type: string, description: Or its local address.}
          <<: *reading

Simulation:
  type: object
  properties:
    fail: *exclude
    change:
      type: array
      items:
        type: object
        required: [link]
        properties:
          link: *text
          igpMetric: *whole
          teMetric: *whole
          delayUs: *time
          capacityBps: *bandwidthBps
          oneWay: {type: boolean, description: The other direction stays as it is.}
    tunnels: {type: array, items: {type: object, required: [name, source, destination], properties: {<<: *tunnelFields, name: *text}}}
    timeLimitMs: &longLimit {type: integer, default: 30000, maximum: 300000}

SweepRequest:
  type: object
  properties:
    kinds: {type: array, items: {type: string, enum: [link, node, srlg]}}
    limit: {type: integer, default: 100, maximum: 10000, description: How many failures to list.}
    timeLimitMs: *longLimit

Event:
  type: object
  required: [id, time, type, subject, cause]
  properties:
    id: {type: integer, format: int64, description: "It rises, with jumps, and stays below 2^53."}
    time: *instant
    type: {type: string, description: "Such as path-changed, link-down or write. Later releases add types."}
    subject:
      type: object
      required: [kind, name]
      properties: {kind: *text, name: *text, pcc: *text, tunnel: *text}
    cause: *text
    before: *path
    after: *path
    answer: {type: string, description: What the router said.}
    author: *text
    action: {type: string, enum: [created, changed, deleted, purged, written]}
    previous: {type: object, description: "The document before a write, if its kind holds no secret."}
    document: {type: object, description: The document after it.}
    tags: *tags
  examples:
    - id: 1803866400000042
      time: *exampleTime
      type: path-changed
      subject: {kind: lsp, name: gold, pcc: 192.0.2.3, tunnel: gold}
      cause: tunnel gold asks for it
      after: *examplePath

EventPage:
  type: object
  properties: {items: {type: array, items: {$ref: "#/components/schemas/Event"}}, next: *next}

Neighbourhood:
  type: object
  properties:
    nodes: {type: array, items: {type: object, properties: {<<: *nodeFields, hiddenNeighbours: *whole}}}
    links: {type: array, items: {type: object, properties: {<<: *linkFields, reverse: *text}}}
    totalNodes: *whole

Status:
  type: object
  required: [role, name, version, started, database, nodes, links, lsps, tunnels]
  properties:
    role: {type: string, enum: [active, standby]}
    name: *text
    version: *text
    started: *instant
    database: {type: string, enum: [up, down]}
    databaseTrouble: {type: string, description: "Why writes are refused, and how to go on."}
    nodes: *whole
    links: {type: integer, description: Those that are up.}
    topologyStale: *truth
    mode: {type: string, enum: [observe, repair-only, active]}
    hold: {type: object, description: While teardowns and preemptions are held., properties: {since: *instant, reason: *text}}
    lsps: *whole
    tunnels: *whole
    pcepSessions: *whole
    bgpSessions: *whole
  examples:
    - {role: active, name: pce1, version: "1.0", started: *exampleTime, database: up, nodes: 30, links: 96, lsps: 40, tunnels: 4}

Problem:
  examples:
    - {type: "about:blank", title: Not Found, status: 404, detail: there is no tunnel named gold, instance: /api/v1/tunnels/gold}

TreeRequest:
  type: object
  required: [root, leaves]
  properties: *treeRequestFields
  examples:
    - {root: London, leaves: [Milan, Helsinki], shape: least-cost, bandwidthBps: 1000000000}

TreeResult:
  type: object
  required: [status, optimal]
  properties:
    status: {type: string, enum: [ok, partial, no-path]}
    optimal: *optimal
    cost: *whole
    links: *texts
    paths: {type: object, description: By leaf., additionalProperties: *path}
    unreached: {type: object, description: By leaf., additionalProperties: *reason}
    reason: *reason
  examples:
    - {status: no-path, optimal: true, reason: {code: bandwidth, message: no link from London has 900G free}}

Tree:
  type: object
  required: [root, leaves]
  properties: *treeFields
