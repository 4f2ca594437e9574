# More than one needs database.url. Three fail over faster than two.
replicaCount: 1

image:
  repository: ambit
  # The chart's appVersion if empty.
  tag: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []

nameOverride: ""
fullnameOverride: ""

# Trackers to create or change at start-up, by id. Each is a configuration as for PUT /trackers/{id}.
trackers: {}

# Any other settings, as in application.yaml. Those that the chart sets itself win.
settings: {}

auth:
  # API keys by name, each with a role (read, post or admin), and perhaps a list of trackers and, for post, of nodes.
  # The chart makes a random secret for each, and keeps it across upgrades.
  keys:
    admin:
      role: admin
  # A Secret of your own instead, with an entry for each key's name.
  existingSecret: ""

database:
  # jdbc:postgresql://HOST:5432/NAME. Without it, the data is in SQLite on the volume.
  url: ""
  user: ambit
  # The Secret that holds the password, and the entry in it.
  existingSecret: ""
  passwordKey: password

# The volume for SQLite. It outlives the release.
persistence:
  size: 10Gi
  # The cluster's default if empty.
  storageClass: ""
  existingClaim: ""

cluster:
  port: 17355
  # A Secret with tls.crt, tls.key and ca.crt, for mutual TLS between replicas.
  tlsSecret: ""

# Room in /tmp for uploads, their sorting and their replies.
scratchSize: 16Gi

# With under 2 GB or one processor, HotSpot would choose the serial collector, whose pauses grow with the heap.
javaOptions: -XX:+UseG1GC -XX:MaxRAMPercentage=65 -XX:+ExitOnOutOfMemoryError
extraEnv: []
extraVolumes: []
extraVolumeMounts: []

resources:
  requests:
    cpu: 500m
    memory: 1536Mi
  # No limit on CPU, since throttling delays the heartbeats between replicas.
  limits:
    memory: 1536Mi

service:
  type: ClusterIP
  port: 8080
  annotations: {}

# A route of the Gateway API.
httpRoute:
  enabled: false
  # The Gateways to attach to, such as [{name: public, namespace: gateways, sectionName: https}].
  parentRefs: []
  hostnames: []
  # How long a request may take. 0s is no limit, as streams and uploads need; empty leaves it to the Gateway.
  timeout: 0s
  annotations: {}

# For a cluster without the Gateway API.
ingress:
  enabled: false
  className: ""
  host: ""
  # The Secret with the host's certificate. Without it, keys travel in the clear.
  tlsSecret: ""
  # For ingress-nginx: how long a WebSocket or an upload may be silent, and the largest body.
  timeoutSeconds: 3600
  bodySize: 1g
  annotations: {}

networkPolicy:
  enabled: true
  # The peers that may reach the API; anyone if empty. The cluster port is open to the replicas alone.
  from: []

podDisruptionBudget:
  enabled: true
  maxUnavailable: 1

# For the Prometheus Operator. It gets a key of its own, named metrics, that may only read.
serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}
  # How Prometheus checks the certificate where server.ssl is set.
  tlsConfig: {}

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile:
    type: RuntimeDefault

securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

serviceAccountName: ""
priorityClassName: ""
podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
affinity: {}
# If empty, replicas are spread over nodes where that is possible.
topologySpreadConstraints: []
