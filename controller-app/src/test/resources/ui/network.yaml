#          North
#        /       \
#    West - Middle - East - <script>alert(1)</script>
#        \       /
#          South - Transit, an external peer
defaults:
  nodes: {msd: 10, srgb: [{start: 16000, size: 8000}], srlb: [{start: 15000, size: 1000}]}
  links: {bidirectional: true, capacityBps: 100G, igpMetric: 10, delayUs: 1ms}

nodes:
  - {name: West, routerId: 127.1.0.1, sidIndex: 1, latitude: 50, longitude: 0,
     algorithms: [128], prefixSids: [{algorithm: 128, index: 101}], flexAlgos: [{algorithm: 128, metric: delay}],
     routerIdV6: "fd00::1", srv6Locators: [{prefix: "2001:db8:1::/48"}], srv6Sids: [{sid: "2001:db8:1::"}],
     srv6Msd: {maxSegmentsLeft: 6, maxEndPop: 6, maxEncaps: 6, maxEndDecap: 6}}
  - {name: North, routerId: 127.1.0.2, sidIndex: 2, latitude: 55, longitude: 8}
  - {name: Middle, routerId: 127.1.0.3, sidIndex: 3, latitude: 49, longitude: 8}
  - {name: South, routerId: 127.1.0.4, sidIndex: 4, latitude: 44, longitude: 8,
     algorithms: [128], prefixSids: [{algorithm: 128, index: 104}],
     routerIdV6: "fd00::4", srv6Locators: [{prefix: "2001:db8:4::/48"}], srv6Sids: [{sid: "2001:db8:4::"}],
     srv6Msd: {maxSegmentsLeft: 6, maxEndPop: 6, maxEncaps: 6, maxEndDecap: 6}}
  - {name: East, routerId: 127.1.0.5, sidIndex: 5, latitude: 50, longitude: 16}
  - {name: "<script>alert(1)</script>", routerId: 127.1.0.6, sidIndex: 6, latitude: 54, longitude: 21}
  - {name: Transit, kind: external-peer, asn: 64500, routerId: 203.0.113.1, msd: null, srgb: [], srlb: []}

links:
  - {from: West, to: North}
  - {from: North, to: East}
  - {from: West, to: South}
  - {from: South, to: East}
  - {from: West, to: Middle, igpMetric: 15, capacityBps: 10G}
  - {from: Middle, to: East, igpMetric: 15, capacityBps: 10G}
  - {from: East, to: "<script>alert(1)</script>"}
  - {from: South, to: Transit, bidirectional: false, peerSids: [{kind: node, label: 25000}]}

lsps:
  - {name: spread, source: West, destination: East}
  - {name: voice, source: Middle, destination: East, bandwidthBps: 1G}
  - {name: pair-a, source: North, destination: South, bandwidthBps: 1G, group: {id: 1, diversity: node}}
  - {name: pair-b, source: North, destination: South, bandwidthBps: 1G, group: {id: 1, diversity: node}}
  - {name: heavy-1, source: West, destination: North, bandwidthBps: 40G}
  - {name: heavy-2, source: West, destination: North, bandwidthBps: 40G}
  - {name: "<img/src=x/onerror=alert(2)>#&%", source: East, destination: "<script>alert(1)</script>", bandwidthBps: 1G}
