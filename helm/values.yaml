image:
  # Build it from the Dockerfile and push it to your registry.
  repository: waypost
  # The chart's appVersion if empty.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# One is active; the others are standbys.
replicas: 2

# An external PostgreSQL, which the chart does not install.
database:
  url: jdbc:postgresql://postgres:5432/waypost?user=waypost
  password: ""
  # A Secret with the key `password`, instead.
  existingSecret: ""

adminToken:
  # Made at installation if empty, and kept across upgrades.
  value: ""
  # A Secret with the key `token`, instead.
  existingSecret: ""

secretKey:
  # A Secret with the key `keys`, whose lines encrypt MD5 keys and webhook secrets (docs/backup.md).
  existingSecret: ""

# A volume for each replica's data dir. With it, a new pod still notices a database that is empty or
# older. It cannot be changed by an upgrade.
persistence:
  enabled: false
  size: 1Gi
  storageClass: ""

# Each replica has a Service of its own, for PCEP on 4189 and BGP on 179.
routers:
  # Who may connect, as CIDR blocks. Nobody can until this is set.
  allow: []
  asn: 64512
  # For TCP-MD5, which does not survive a Service's address translation. Routers then connect to the
  # nodes' own addresses, with BGP on 1179, and there are no such Services.
  hostNetwork: false
  serviceType: LoadBalancer
  # A fixed address for each replica, in order.
  addresses: []
  annotations: {}

# A small HAProxy sends API traffic to the active replica.
api:
  serviceType: ClusterIP
  port: 8080
  annotations: {}
  # A kubernetes.io/tls Secret, for HTTPS up to the controller.
  tlsSecret: ""
  proxy:
    image: haproxy:3.2-alpine
    replicas: 2
    resources:
      requests: {cpu: 20m, memory: 32Mi}
      limits: {memory: 128Mi}

# Any other settings of docs/configuration.md. They are kept in a Secret.
settings: {}

# Secrets to mount under /etc/waypost/NAME, such as certificates for PCEPS.
extraSecrets: []

javaOptions: ""
resources:
  requests: {cpu: "2", memory: 2Gi}
  limits: {memory: 2560Mi}

clusterDomain: cluster.local
podAnnotations: {}
nodeSelector: {}
tolerations: []
