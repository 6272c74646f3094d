# For the demo's network: bin/waypost apply -f examples/tunnels.yaml --dry-run

profiles:
  - {name: 1, description: Low delay, objective: delay, bounds: {delayUs: 30ms}}

groups:
  - {name: feeds, diversity: srlg-node}

tunnels:
  - name: studio
    source: Dublin
    destination: Vienna
    bandwidthBps: 5G
    protection: srlg
    tags: {team: video}
  - {name: feed-a, source: Madrid, destination: Prague, bandwidthBps: 2G, group: feeds}
  - {name: feed-b, source: Madrid, destination: Prague, bandwidthBps: 2G, group: feeds}
  - {name: voice, source: Oslo, destination: Zurich, bandwidthBps: 250M, profile: 1}
