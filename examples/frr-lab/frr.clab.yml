# Not run under containerlab by this project. Its tests build these links and
# start these routers in plain network namespaces. See README.md.
name: waypost

topology:
  defaults:
    kind: linux
    image: ${FRR_IMAGE}
    entrypoint: sleep
    cmd: infinity
    binds:
      - .:/lab:ro
    sysctls:
      net.ipv4.ip_forward: 1
  nodes:
    r1: {exec: ["/lab/start-router r1 ${IGP:=isis}"]}
    r2: {exec: ["/lab/start-router r2 ${IGP:=isis}"]}
    r3: {exec: ["/lab/start-router r3 ${IGP:=isis}"]}
    r4: {exec: ["/lab/start-router r4 ${IGP:=isis}"]}
    r5: {exec: ["/lab/start-router r5 ${IGP:=isis}"]}
    listener: {exec: ["/lab/start-router listener ${IGP:=isis}"]}
  links:
    - endpoints: ["r1:to-r2", "r2:to-r1"]
    - endpoints: ["r2:to-r3", "r3:to-r2"]
    - endpoints: ["r3:to-r5", "r5:to-r3"]
    - endpoints: ["r1:to-r4", "r4:to-r1"]
    - endpoints: ["r4:to-r5", "r5:to-r4"]
    - endpoints: ["r2:to-r4", "r4:to-r2"]
    - endpoints: ["r2:to-listener", "listener:to-r2"]
    - endpoints: ["r5:to-listener", "listener:to-r5"]
    - endpoints: ["r1:to-waypost", "host:lab-r1"]
    - endpoints: ["listener:to-waypost", "host:lab-listener"]
