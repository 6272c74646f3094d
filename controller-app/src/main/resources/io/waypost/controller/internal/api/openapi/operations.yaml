# What the routes' signatures do not tell the OpenAPI document.
#   body, answer  the schema, where the route takes or gives a JSON tree
#   example       a body; a test sends it to the demo
#   at            an example for each part of the path
#   query         parameters beside limit, cursor and the fields of the items
#   statuses      the successful ones, where the route chooses among several

PUT /tunnels/{name}:
  body: Tunnel
  at: &gold {name: gold}
  example: {source: Lisbon, destination: Helsinki, objective: delay, bandwidthBps: 10G, protection: srlg, autoBandwidth: {maxBps: 40G}, tags: {team: video}}
GET /tunnels:
  query:
    state: Such as up or no-path.
    <<: &tagFilters
      tags: "A tag's key, or key=value."
      notTags: Leaves out those with this tag.
    template: The template that made it; empty for none.
    search: &search Part of a name, in any letter case.
POST /tunnels/{name}/resize:
  body: Resize
  at: *gold
  example: {bandwidthBps: 12G}
  statuses: {"200": "The resize is stored, or none is called for.", "202": The wait ran out.}
PUT /templates/{name}:
  body: Template
  at: {name: edge}
  example: {shape: hub-and-spoke, hubs: [Paris], nodes: [Lisbon, Helsinki], tunnel: {bandwidthBps: 1G}}
PUT /groups/{name}:
  body: Group
  at: {name: pair}
  example: {diversity: srlg-node, strict: true}
PUT /trees/{name}:
  body: Tree
  at: {name: video}
  example: {root: London, leaves: [Milan, Helsinki, Lisbon], shape: least-cost, bandwidthBps: 1G}
PUT /profiles/{name}:
  body: Profile
  at: {name: "10"}
  example: {description: Low delay, objective: delay, bounds: {delayUs: 30ms}}
PUT /policies/{name}:
  body: Policy
  at: {name: video}
  example: {source: Paris, destination: Vienna, color: 7, candidates: [{preference: 200, objective: delay}, {preference: 100}]}
PUT /maintenances/{name}:
  body: Maintenance
  at: {name: upgrade}
  example: {nodes: [Milan], start: "2037-03-01T02:00:00Z", end: "2037-03-01T04:00:00Z"}
PUT /lsps/{pcc}/{name}/assignment:
  at: {pcc: 192.0.2.3, name: to-paris}
  example: {group: pair}
PUT /mode:
  example: {mode: active}
PUT /bandwidth-policy:
  example: {subscriptionPercent: 90, tieBreak: least-fill}
PUT /congestion-relief:
  example: {mode: propose, threshold: 0.85}
PUT /routers/{name}:
  at: {name: 192.0.2.200}
  example: {msd: 8, syncPauseMs: 2000}
PUT /link-overrides/{name}:
  body: LinkOverride
  at: {name: London-Paris}
  example: {delayUs: 2.4ms, srlgs: [7]}
PUT /node-overrides/{name}:
  at: {name: Paris}
  example: {latitude: 48.86, longitude: 2.35}
PUT /admin-groups/{name}:
  at: {name: subsea}
  example: {bit: 20}
PUT /srlg-penalties/{name}:
  at: {name: "7"}
  example: {weight: 100, description: The Channel Tunnel}
PUT /srlg-tables/{name}:
  at: {name: ducts}
  example: {enabled: false, routers: [{routerId: 192.0.2.1, interfaces: [{address: 198.51.100.0, srlgs: [7]}]}]}
PUT /webhooks/{name}:
  body: Webhook
  at: {name: noc}
  example: {url: "https://noc.example.net/waypost", secret: replace-this-with-32-random-bytes, filter: {type: [no-path, link-down]}}
POST /batch:
  body: Batch
  example:
    writes:
      - {method: PUT, path: /groups/pair, body: {diversity: node}}
      - {method: PUT, path: /tunnels/left, body: {source: London, destination: Milan, group: pair}}
      - {method: PUT, path: /tunnels/right, body: {source: London, destination: Milan, group: pair}, ifNoneMatch: "*"}
  statuses: {"200": All is stored., "202": "All is stored, and the wait ran out."}
POST /tokens:
  example: {name: noc, role: operator}
GET /tokens/{name}:
  at: {name: noc}

GET /events:
  answer: EventPage
  query: &eventFilters
    type: "Such as path-changed; several with commas."
    kind: "The subject's kind, such as lsp or link."
    name: The subject's name.
    pcc: The address of an LSP's router.
    tunnel: A tunnel and its LSPs.
    author: Who wrote.
    action: What a write did.
    tags: "A tunnel's tag: key, or key=value."
    link: "The subject, or on a path before or after."
    node: "The subject, or on a path before or after."
    search: "Part of the type, subject, cause, answer or author, in any letter case."
    since: A time with its zone.
    until: A time with its zone.
GET /events/stream:
  stream: Each event is an `id` line and a `data` line with an Event.
  query:
    <<: *eventFilters
    after: "The ID to begin after; 0 for all that is kept. The header Last-Event-ID overrides it."
PUT /traffic-sources/{name}:
  body: TrafficSource
  at: {name: noc}
  example: {url: "http://127.0.0.1:9090", paused: true, links: {query: "8 * rate(ifHCOutOctets[5m]) and ifHCOutOctets", labels: {router: instance, interface: ifName}}, interfaces: {London: {et-0/0/1: London-Paris}}}
POST /traffic:
  body: Readings
  example: {lsps: [{name: gold, rateBps: 7500000000}], links: [{id: London-Paris, octets: "918273645500"}]}

POST /paths/compute:
  body: PathRequest
  answer: PathResult
POST /paths/compute-group:
  body: GroupRequest
  answer: GroupResult
POST /paths/compute-tree:
  body: TreeRequest
  answer: TreeResult
POST /simulations:
  body: Simulation
  example: {fail: {nodes: [Paris]}, tunnels: [{name: new, source: London, destination: Milan, bandwidthBps: 10G}]}
POST /simulations/sweep:
  body: SweepRequest
  example: {kinds: [srlg], limit: 10}
POST /optimizations:
  example: {maxMoves: 10, targetUtilization: 0.8}
DELETE /optimizations/{id}:
  statuses: {"202": It stops after its present move., "204": It is forgotten.}
POST /reoptimizations:
  example: {tunnel: gold, minGainPercent: 10}
GET /repairs:
  query:
    link: Only the repairs of this link.
    node: Only those around this node.
    lsp: Only those of this LSP; * for every LSP.
    nodeProtection: Whether the routers protect against a node's failure.
    srlgAware: Whether they avoid the SRLGs of the failed link.
    maxLabels: How many labels a repair may push.
    algorithm: "0, or a Flex-Algo number."
GET /lsps:
  query:
    link: One that it crosses.
    node: One that it visits.
    flagged: Whether something is wrong with it.
    <<: *tagFilters
    search: *search

GET /status:
  answer: Status
GET /topology:
  answer: Topology
GET /topology/neighbourhood:
  answer: Neighbourhood
  query: {node: A centre; it may be repeated., link: A link whose ends are centres.}
GET /nodes:
  answer: NodePage
  query: {search: Part of a name or router ID.}
GET /nodes/{name}:
  answer: Node
  at: {name: Paris}
GET /links:
  answer: LinkPage
  query: {node: Either end., search: "Part of an id, end or address."}
GET /links/{id}:
  answer: Link
  at: {id: London-Paris}
GET /sessions/{protocol}/{peer}/pcap:
  file: application/vnd.tcpdump.pcap
POST /switchover:
  example: {to: pce2}
POST /lab/fail:
  example: {links: [London-Paris]}
POST /lab/restore:
  example: {links: [London-Paris]}
