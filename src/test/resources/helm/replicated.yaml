# Three replicas on PostgreSQL, with every optional part of the chart that a test on one machine can run.
replicaCount: 3
imagePullSecrets: [{name: registry}]
database:
  url: jdbc:postgresql://postgres:5432/ambit
  existingSecret: postgres
auth:
  keys:
    north-radar: {role: post, trackers: [pier.4], nodes: [north]}
trackers:
  pier.4:
    algorithm: cm
    nodes:
      - {id: north, noise: [200, 8], position: [388096, 3948996]}
      - {id: south, noise: [[0.00001, 0], [0, 0.00001]]}
    links: [[north, south]]
    timing: {lateWindow: 30}
settings:
  ambit:
    history: {max-updates: 5000000}
    limits: {nodes: 2}
ingress:
  enabled: true
  className: nginx
  host: ambit.example.com
  tlsSecret: ambit-tls
  annotations: {nginx.ingress.kubernetes.io/proxy-send-timeout: "900"}
networkPolicy:
  from:
    - namespaceSelector: {matchLabels: {team: sensors}}
serviceMonitor:
  enabled: true
  labels: {release: prometheus}
service:
  annotations: {purpose: tracking}
extraEnv: [{name: TZ, value: Europe/Oslo}]
extraVolumes: [{name: spare, emptyDir: {}}]
extraVolumeMounts: [{name: spare, mountPath: /spare}]
serviceAccountName: ambit
priorityClassName: high
podAnnotations: {purpose: tracking}
podLabels: {team: sensors}
nodeSelector: {kubernetes.io/os: linux}
tolerations: [{key: dedicated, operator: Exists}]
