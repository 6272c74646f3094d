# The demo's network: an invented European backbone of 26 routers and 46 circuits.
# docs/files.md describes the format.
#
# Shared risks:
#   1 the tunnel under the English Channel    5 the cable landing south of Copenhagen
#   2 a duct south of Frankfurt               6 a duct east of Marseille
#   3 a bridge over the Rhine                 7 a trench in the Bay of Biscay
#   4 the entry into Milan from the Alps

adminGroupNames: {core: 0, subsea: 1, leased: 2}

defaults:
  nodes:
    msd: 10
    srgb: [{start: 16000, size: 8000}]
    srlb: [{start: 15000, size: 1000}]
    algorithms: [128]
    srv6Msd: {maxSegmentsLeft: 6, maxEndPop: 6, maxEncaps: 6, maxEndDecap: 6}
  links: {bidirectional: true, capacityBps: 100G}

# Every router also takes part in Flex-Algo 128, for least delay, and has an SRv6 micro-SID.
nodes:
  - {name: Lisbon, routerId: 127.1.0.1, sidIndex: 1, latitude: 38.72, longitude: -9.14,
     prefixSids: [{algorithm: 128, index: 101}], routerIdV6: "fd00::1", srv6Locators: [{prefix: "2001:db8:1::/48"}],
     srv6Sids: [{sid: "2001:db8:1::", behavior: 48, structure: &usid {blockBits: 32, nodeBits: 16}}]}
  - {name: Madrid, routerId: 127.1.0.2, sidIndex: 2, latitude: 40.42, longitude: -3.70,
     prefixSids: [{algorithm: 128, index: 102}], routerIdV6: "fd00::2", srv6Locators: [{prefix: "2001:db8:2::/48"}],
     srv6Sids: [{sid: "2001:db8:2::", behavior: 48, structure: *usid}]}
  - {name: Barcelona, routerId: 127.1.0.3, sidIndex: 3, latitude: 41.39, longitude: 2.17,
     prefixSids: [{algorithm: 128, index: 103}], routerIdV6: "fd00::3", srv6Locators: [{prefix: "2001:db8:3::/48"}],
     srv6Sids: [{sid: "2001:db8:3::", behavior: 48, structure: *usid}]}
  - {name: Bordeaux, routerId: 127.1.0.4, sidIndex: 4, latitude: 44.84, longitude: -0.58,
     prefixSids: [{algorithm: 128, index: 104}], routerIdV6: "fd00::4", srv6Locators: [{prefix: "2001:db8:4::/48"}],
     srv6Sids: [{sid: "2001:db8:4::", behavior: 48, structure: *usid}]}
  - {name: Marseille, routerId: 127.1.0.5, sidIndex: 5, latitude: 43.30, longitude: 5.37,
     prefixSids: [{algorithm: 128, index: 105}], routerIdV6: "fd00::5", srv6Locators: [{prefix: "2001:db8:5::/48"}],
     srv6Sids: [{sid: "2001:db8:5::", behavior: 48, structure: *usid}]}
  - {name: Paris, routerId: 127.1.0.6, sidIndex: 6, latitude: 48.86, longitude: 2.35,
     prefixSids: [{algorithm: 128, index: 106}], routerIdV6: "fd00::6", srv6Locators: [{prefix: "2001:db8:6::/48"}],
     srv6Sids: [{sid: "2001:db8:6::", behavior: 48, structure: *usid}],
     flexAlgos: [{algorithm: 128, metric: delay}]}
  - {name: London, routerId: 127.1.0.7, sidIndex: 7, latitude: 51.51, longitude: -0.13,
     prefixSids: [{algorithm: 128, index: 107}], routerIdV6: "fd00::7", srv6Locators: [{prefix: "2001:db8:7::/48"}],
     srv6Sids: [{sid: "2001:db8:7::", behavior: 48, structure: *usid}]}
  - {name: Dublin, routerId: 127.1.0.8, sidIndex: 8, latitude: 53.35, longitude: -6.26,
     prefixSids: [{algorithm: 128, index: 108}], routerIdV6: "fd00::8", srv6Locators: [{prefix: "2001:db8:8::/48"}],
     srv6Sids: [{sid: "2001:db8:8::", behavior: 48, structure: *usid}]}
  - {name: Brussels, routerId: 127.1.0.9, sidIndex: 9, latitude: 50.85, longitude: 4.35,
     prefixSids: [{algorithm: 128, index: 109}], routerIdV6: "fd00::9", srv6Locators: [{prefix: "2001:db8:9::/48"}],
     srv6Sids: [{sid: "2001:db8:9::", behavior: 48, structure: *usid}]}
  - {name: Amsterdam, routerId: 127.1.0.10, sidIndex: 10, latitude: 52.37, longitude: 4.90,
     prefixSids: [{algorithm: 128, index: 110}], routerIdV6: "fd00::10", srv6Locators: [{prefix: "2001:db8:10::/48"}],
     srv6Sids: [{sid: "2001:db8:10::", behavior: 48, structure: *usid}]}
  - {name: Frankfurt, routerId: 127.1.0.11, sidIndex: 11, latitude: 50.11, longitude: 8.68,
     prefixSids: [{algorithm: 128, index: 111}], routerIdV6: "fd00::11", srv6Locators: [{prefix: "2001:db8:11::/48"}],
     srv6Sids: [{sid: "2001:db8:11::", behavior: 48, structure: *usid}],
     flexAlgos: [{algorithm: 128, metric: delay}]}
  - {name: Zurich, routerId: 127.1.0.12, sidIndex: 12, latitude: 47.38, longitude: 8.54,
     prefixSids: [{algorithm: 128, index: 112}], routerIdV6: "fd00::12", srv6Locators: [{prefix: "2001:db8:12::/48"}],
     srv6Sids: [{sid: "2001:db8:12::", behavior: 48, structure: *usid}]}
  - {name: Milan, routerId: 127.1.0.13, sidIndex: 13, latitude: 45.46, longitude: 9.19,
     prefixSids: [{algorithm: 128, index: 113}], routerIdV6: "fd00::13", srv6Locators: [{prefix: "2001:db8:13::/48"}],
     srv6Sids: [{sid: "2001:db8:13::", behavior: 48, structure: *usid}]}
  - {name: Rome, routerId: 127.1.0.14, sidIndex: 14, latitude: 41.90, longitude: 12.50,
     prefixSids: [{algorithm: 128, index: 114}], routerIdV6: "fd00::14", srv6Locators: [{prefix: "2001:db8:14::/48"}],
     srv6Sids: [{sid: "2001:db8:14::", behavior: 48, structure: *usid}]}
  - {name: Munich, routerId: 127.1.0.15, sidIndex: 15, latitude: 48.14, longitude: 11.58,
     prefixSids: [{algorithm: 128, index: 115}], routerIdV6: "fd00::15", srv6Locators: [{prefix: "2001:db8:15::/48"}],
     srv6Sids: [{sid: "2001:db8:15::", behavior: 48, structure: *usid}]}
  - {name: Hamburg, routerId: 127.1.0.16, sidIndex: 16, latitude: 53.55, longitude: 9.99,
     prefixSids: [{algorithm: 128, index: 116}], routerIdV6: "fd00::16", srv6Locators: [{prefix: "2001:db8:16::/48"}],
     srv6Sids: [{sid: "2001:db8:16::", behavior: 48, structure: *usid}]}
  - {name: Berlin, routerId: 127.1.0.17, sidIndex: 17, latitude: 52.52, longitude: 13.40,
     prefixSids: [{algorithm: 128, index: 117}], routerIdV6: "fd00::17", srv6Locators: [{prefix: "2001:db8:17::/48"}],
     srv6Sids: [{sid: "2001:db8:17::", behavior: 48, structure: *usid}]}
  - {name: Prague, routerId: 127.1.0.18, sidIndex: 18, latitude: 50.08, longitude: 14.44,
     prefixSids: [{algorithm: 128, index: 118}], routerIdV6: "fd00::18", srv6Locators: [{prefix: "2001:db8:18::/48"}],
     srv6Sids: [{sid: "2001:db8:18::", behavior: 48, structure: *usid}]}
  - {name: Vienna, routerId: 127.1.0.19, sidIndex: 19, latitude: 48.21, longitude: 16.37,
     prefixSids: [{algorithm: 128, index: 119}], routerIdV6: "fd00::19", srv6Locators: [{prefix: "2001:db8:19::/48"}],
     srv6Sids: [{sid: "2001:db8:19::", behavior: 48, structure: *usid}]}
  - {name: Budapest, routerId: 127.1.0.20, sidIndex: 20, latitude: 47.50, longitude: 19.04,
     prefixSids: [{algorithm: 128, index: 120}], routerIdV6: "fd00::20", srv6Locators: [{prefix: "2001:db8:20::/48"}],
     srv6Sids: [{sid: "2001:db8:20::", behavior: 48, structure: *usid}]}
  - {name: Warsaw, routerId: 127.1.0.21, sidIndex: 21, latitude: 52.23, longitude: 21.01,
     prefixSids: [{algorithm: 128, index: 121}], routerIdV6: "fd00::21", srv6Locators: [{prefix: "2001:db8:21::/48"}],
     srv6Sids: [{sid: "2001:db8:21::", behavior: 48, structure: *usid}]}
  - {name: Copenhagen, routerId: 127.1.0.22, sidIndex: 22, latitude: 55.68, longitude: 12.57,
     prefixSids: [{algorithm: 128, index: 122}], routerIdV6: "fd00::22", srv6Locators: [{prefix: "2001:db8:22::/48"}],
     srv6Sids: [{sid: "2001:db8:22::", behavior: 48, structure: *usid}]}
  - {name: Oslo, routerId: 127.1.0.23, sidIndex: 23, latitude: 59.91, longitude: 10.75,
     prefixSids: [{algorithm: 128, index: 123}], routerIdV6: "fd00::23", srv6Locators: [{prefix: "2001:db8:23::/48"}],
     srv6Sids: [{sid: "2001:db8:23::", behavior: 48, structure: *usid}]}
  - {name: Stockholm, routerId: 127.1.0.24, sidIndex: 24, latitude: 59.33, longitude: 18.07,
     prefixSids: [{algorithm: 128, index: 124}], routerIdV6: "fd00::24", srv6Locators: [{prefix: "2001:db8:24::/48"}],
     srv6Sids: [{sid: "2001:db8:24::", behavior: 48, structure: *usid}]}
  - {name: Helsinki, routerId: 127.1.0.25, sidIndex: 25, latitude: 60.17, longitude: 24.94,
     prefixSids: [{algorithm: 128, index: 125}], routerIdV6: "fd00::25", srv6Locators: [{prefix: "2001:db8:25::/48"}],
     srv6Sids: [{sid: "2001:db8:25::", behavior: 48, structure: *usid}]}
  - {name: Athens, routerId: 127.1.0.26, sidIndex: 26, latitude: 37.98, longitude: 23.73,
     prefixSids: [{algorithm: 128, index: 126}], routerIdV6: "fd00::26", srv6Locators: [{prefix: "2001:db8:26::/48"}],
     srv6Sids: [{sid: "2001:db8:26::", behavior: 48, structure: *usid}]}
  # Another network, at which a tunnel may end.
  - {name: Transit, kind: external-peer, asn: 64500, routerId: 203.0.113.1, latitude: 55.20, longitude: 2.50,
     msd: null, srgb: [], srlb: [], algorithms: [], srv6Msd: null}

links:
  # The 400G core
  - {from: London, to: Paris, igpMetric: 15, delayUs: 2.2ms, capacityBps: 400G, adminGroups: [core, subsea], srlgs: [1]}
  - {from: London, to: Amsterdam, igpMetric: 15, delayUs: 2.3ms, capacityBps: 400G, adminGroups: [core, subsea]}
  - {from: Paris, to: Frankfurt, igpMetric: 20, delayUs: 3.1ms, capacityBps: 400G, adminGroups: [core], srlgs: [2]}
  - {from: Amsterdam, to: Frankfurt, igpMetric: 15, delayUs: 2.4ms, capacityBps: 400G, adminGroups: [core], srlgs: [3]}
  - {from: Paris, to: Marseille, igpMetric: 25, delayUs: 4.3ms, capacityBps: 400G, adminGroups: [core]}
  - {from: Marseille, to: Milan, igpMetric: 15, delayUs: 2.5ms, capacityBps: 400G, adminGroups: [core], srlgs: [6]}
  - {from: Frankfurt, to: Zurich, igpMetric: 10, delayUs: 2.0ms, capacityBps: 400G, adminGroups: [core], srlgs: [2]}
  - {from: Zurich, to: Milan, igpMetric: 10, delayUs: 1.4ms, capacityBps: 400G, adminGroups: [core], srlgs: [4]}
  - {from: Amsterdam, to: Hamburg, igpMetric: 15, delayUs: 2.4ms, capacityBps: 400G, adminGroups: [core]}
  - {from: Hamburg, to: Berlin, igpMetric: 10, delayUs: 1.7ms, capacityBps: 400G, adminGroups: [core]}
  - {from: Frankfurt, to: Munich, igpMetric: 10, delayUs: 2.0ms, capacityBps: 400G, adminGroups: [core]}
  - {from: Munich, to: Vienna, igpMetric: 15, delayUs: 2.3ms, capacityBps: 400G, adminGroups: [core]}
  - {from: Berlin, to: Prague, igpMetric: 10, delayUs: 1.8ms, capacityBps: 400G, adminGroups: [core]}
  - {from: Prague, to: Vienna, igpMetric: 10, delayUs: 1.6ms, capacityBps: 400G, adminGroups: [core]}
  # The west
  - {from: Lisbon, to: Madrid, igpMetric: 40, delayUs: 3.3ms}
  - {from: Lisbon, to: London, igpMetric: 200, delayUs: 10.3ms, capacityBps: 40G, adminGroups: [subsea], srlgs: [7]}
  - {from: Madrid, to: Barcelona, igpMetric: 40, delayUs: 3.3ms}
  - {from: Madrid, to: Bordeaux, igpMetric: 45, delayUs: 3.6ms}
  - {from: Barcelona, to: Marseille, igpMetric: 30, delayUs: 2.2ms}
  - {from: Bordeaux, to: Paris, igpMetric: 40, delayUs: 3.2ms}
  - {from: Dublin, to: London, igpMetric: 40, delayUs: 3.0ms, adminGroups: [subsea]}
  - {from: Dublin, to: Bordeaux, igpMetric: 130, delayUs: 6.7ms, capacityBps: 40G, adminGroups: [subsea], srlgs: [7]}
  - {from: London, to: Brussels, igpMetric: 25, delayUs: 2.1ms, adminGroups: [subsea], srlgs: [1]}
  - {from: Paris, to: Brussels, igpMetric: 20, delayUs: 1.7ms}
  - {from: Brussels, to: Amsterdam, igpMetric: 15, delayUs: 1.1ms}
  - {from: Brussels, to: Frankfurt, igpMetric: 25, delayUs: 2.1ms, srlgs: [3]}
  - {from: Paris, to: Zurich, igpMetric: 40, delayUs: 3.2ms}
  # The south and east
  - {from: Munich, to: Milan, igpMetric: 30, delayUs: 2.3ms, srlgs: [4]}
  - {from: Milan, to: Rome, igpMetric: 40, delayUs: 3.1ms}
  - {from: Marseille, to: Rome, igpMetric: 50, delayUs: 3.9ms, adminGroups: [subsea], srlgs: [6]}
  - {from: Rome, to: Athens, igpMetric: 130, delayUs: 6.8ms, capacityBps: 40G, adminGroups: [subsea]}
  - {from: Budapest, to: Athens, igpMetric: 140, delayUs: 7.3ms, capacityBps: 40G, adminGroups: [leased]}
  - {from: Vienna, to: Budapest, igpMetric: 20, delayUs: 1.4ms}
  - {from: Vienna, to: Milan, igpMetric: 50, delayUs: 4.1ms, adminGroups: [leased]}
  - {from: Frankfurt, to: Prague, igpMetric: 35, delayUs: 2.7ms}
  - {from: Frankfurt, to: Hamburg, igpMetric: 35, delayUs: 2.6ms}
  - {from: Berlin, to: Warsaw, igpMetric: 45, delayUs: 3.4ms}
  - {from: Warsaw, to: Budapest, igpMetric: 45, delayUs: 3.5ms, adminGroups: [leased]}
  # The north
  - {from: Hamburg, to: Copenhagen, igpMetric: 25, delayUs: 1.9ms, adminGroups: [subsea], srlgs: [5]}
  - {from: Berlin, to: Copenhagen, igpMetric: 30, delayUs: 2.3ms, adminGroups: [subsea], srlgs: [5]}
  - {from: Copenhagen, to: Stockholm, igpMetric: 45, delayUs: 3.4ms}
  - {from: Copenhagen, to: Oslo, igpMetric: 40, delayUs: 3.1ms}
  - {from: Amsterdam, to: Oslo, igpMetric: 115, delayUs: 5.9ms, capacityBps: 40G, adminGroups: [subsea]}
  - {from: Oslo, to: Stockholm, igpMetric: 35, delayUs: 2.7ms}
  - {from: Stockholm, to: Helsinki, igpMetric: 35, delayUs: 2.6ms, adminGroups: [subsea]}
  - {from: Warsaw, to: Helsinki, igpMetric: 115, delayUs: 5.9ms, capacityBps: 40G, adminGroups: [leased, subsea]}
  # The peering
  - {from: Amsterdam, to: Transit, bidirectional: false, delayUs: 1.0ms, peerSids: [{kind: node, label: 25000}]}

# What is configured on the emulated routers. Only `waypost lab` and `waypost demo` read it.
lsps:
  # Delegated: the controller owns the path.
  - {name: lon-fra-cloud, source: London, destination: Frankfurt, bandwidthBps: 120G}
  - {name: fra-lon-cloud, source: Frankfurt, destination: London, bandwidthBps: 90G}
  - {name: par-vie-cloud, source: Paris, destination: Vienna, bandwidthBps: 80G}
  - {name: ams-mil-video, source: Amsterdam, destination: Milan, bandwidthBps: 150G, color: 200, bindingSid: 15001}
  - {name: mad-ber-video, source: Madrid, destination: Berlin, bandwidthBps: 45G, color: 200}
  - {name: mrs-fra-transit, source: Marseille, destination: Frankfurt, bandwidthBps: 60G}
  - {name: lon-zrh-trading, source: London, destination: Zurich, bandwidthBps: 5G, objective: delay, setupPriority: 1, holdPriority: 1}
  - {name: sto-fra-trading, source: Stockholm, destination: Frankfurt, bandwidthBps: 5G, objective: delay, setupPriority: 1, holdPriority: 1}
  - {name: lis-hel-voice, source: Lisbon, destination: Helsinki, bandwidthBps: 2G, bounds: {delayUs: 35ms}}
  - {name: ath-ams-internet, source: Athens, destination: Amsterdam, bandwidthBps: 25G, affinity: {excludeAny: [leased]}}
  - {name: dub-waw-internet, source: Dublin, destination: Warsaw, bandwidthBps: 30G}
  - {name: osl-rom-best-effort, source: Oslo, destination: Rome}
  - {name: lis-vie-mobile, source: Lisbon, destination: Vienna, type: srv6, bandwidthBps: 1G}
  - {name: bcn-prg-legacy, source: Barcelona, destination: Prague, type: rsvp-te, bandwidthBps: 20G}
  - {name: bru-bud-legacy, source: Brussels, destination: Budapest, type: rsvp-te, bandwidthBps: 35G}

  # Pairs that must not fail together; the second pair starts at two routers.
  - {name: par-waw-bank-a, source: Paris, destination: Warsaw, bandwidthBps: 10G, group: {id: 1, diversity: srlg-node}}
  - {name: par-waw-bank-b, source: Paris, destination: Warsaw, bandwidthBps: 10G, group: {id: 1, diversity: srlg-node}}
  - {name: cph-muc-feed, source: Copenhagen, destination: Munich, bandwidthBps: 15G, group: {id: 2, diversity: srlg}}
  - {name: sto-vie-feed, source: Stockholm, destination: Vienna, bandwidthBps: 15G, group: {id: 2, diversity: srlg}}

  # Computed: the router asks for a path, and keeps control.
  - {name: ham-mad-backup, source: Hamburg, destination: Madrid, control: computed, bandwidthBps: 20G}
  - {name: rom-waw-backup, source: Rome, destination: Warsaw, control: computed, type: rsvp-te, bandwidthBps: 10G}

  # Reported: the router finds the path itself, and the controller only reserves for it.
  - {name: ber-rom-own, source: Berlin, destination: Rome, control: reported, type: rsvp-te, bandwidthBps: 30G}
  - {name: hel-ham-own, source: Helsinki, destination: Hamburg, control: reported, bandwidthBps: 20G}
