# docs/kubernetes.md explains these. Setting a map's entry to null removes it.

image:
  repository: tintype
  # The chart's appVersion if empty.
  tag: ""
  # sha256:..., which wins over the tag.
  digest: ""
  pullPolicy: IfNotPresent
# Such as [{name: registry}].
imagePullSecrets: []
fullnameOverride: ""

# The chart makes no Secret. It reads this one, and every variable in <name>-s3 and <name>-env if
# those exist.
existingSecret: tintype
# Settings that come from a Secret's key. "name" picks another Secret than existingSecret.
secretSettings:
  TINTYPE_DATABASE_URL: {key: database-url}
  TINTYPE_API_KEYS: {key: api-keys}
  TINTYPE_SIGNING_KEYS: {key: signing-keys, optional: true}
  # IMGPROXY_KEY: {name: imgproxy, key: key}
  # IMGPROXY_SALT: {name: imgproxy, key: salt}
  # TINTYPE_THUMBOR_KEYS: {key: thumbor-keys}
  # OTEL_EXPORTER_OTLP_HEADERS: {key: otlp-headers}

# Where originals are kept: postgres, or s3://bucket/prefix.
storage: postgres

# By name, such as {photos: "s3://bucket/prefix"}. One with a password goes in secretSettings.
sources: {}

# The addresses of your gateway's proxies, such as [10.0.0.0/8]. Without them, all callers count as
# one for rate limits and wrong keys.
trustedProxies: []

tracing:
  # An OTLP collector, such as http://collector.observability:4318. Off if empty.
  endpoint: ""
  # Or grpc.
  protocol: http/protobuf

# Any other variable of docs/settings.md that is no secret. A change rolls the pods.
settings:
  TINTYPE_LOG_FORMAT: json
  TINTYPE_DATABASE_POOL_SIZE: 5
  # Without the database, known images are served this long, even one that has been deleted.
  TINTYPE_MAX_STALE: 10m
  # Together below terminationGracePeriodSeconds.
  TINTYPE_DRAIN_DELAY: 5s
  TINTYPE_DRAIN_TIMEOUT: 25s
  # Below disk.data.
  TINTYPE_COPY_CACHE_SIZE: 3G
  # Multiplied, below disk.spool. Downloads use the rest.
  TINTYPE_MAX_CONCURRENT_UPLOADS: 32
  TINTYPE_MAX_UPLOAD_SIZE: 100M

# As in a pod: for a database's certificates, fonts, or a folder that is a source.
extraEnv: []
extraEnvFrom: []
extraVolumes: []
extraVolumeMounts: []

serviceAccount:
  create: true
  # If empty: the release's, or "default" when none is created.
  name: ""
  # For web identity, such as eks.amazonaws.com/role-arn.
  annotations: {}

# Of the route and the Ingress.
hostnames: [images.example.org]

route:
  enabled: true
  parentRefs:
    - name: gateway
      namespace: gateway
  # It may cover a whole upload. Empty leaves the field out, as GKE's gateways require.
  timeout: 1h
  annotations: {}

ingress:
  enabled: false
  className: nginx
  # No TLS if empty.
  tlsSecret: tintype-tls
  # For long URLs, ingress-nginx also needs large-client-header-buffers: "4 64k" in its ConfigMap.
  annotations:
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-http-version: "1.1"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "180"
    nginx.ingress.kubernetes.io/proxy-buffer-size: 24k
    nginx.ingress.kubernetes.io/proxy-busy-buffers-size: 48k

service:
  annotations: {}

networkPolicy:
  enabled: true
  # Who may call the API. In these three lists, [] is anyone.
  apiFrom:
    - podSelector: {}
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: ingress-nginx
  # Who else may, while the route is on. A gateway may be in any namespace, or outside the cluster.
  gatewayFrom: []
  # The management port asks for no key.
  managementFrom:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: monitoring
  # HTTP, HTTPS, clamd, OTLP, PostgreSQL and PgBouncer. The ports of the addresses in sources,
  # tracing and settings are added.
  egressPorts: [80, 443, 3310, 4317, 4318, 5432, 6432]
  # Lets pods reach the agents that hand out credentials on EKS and GKE. false closes their addresses.
  credentialAgents: true
  extraEgress: []

# The first two need the Prometheus Operator, and the dashboard needs Grafana's sidecar.
monitoring:
  serviceMonitor: false
  alerts: false
  dashboard: false
  # Those that your Prometheus selects by, such as {release: prometheus}.
  labels: {}

autoscaling:
  enabled: true
  minReplicas: 2
  # With a starting and a stopping pod, five fit PostgreSQL's default of 100 connections.
  maxReplicas: 5
  cpuUtilization: 80
# Only without autoscaling.
replicas: 2
disruptionBudget:
  enabled: true

# The limits also size the workers, the heap and the memory for pixel work.
resources:
  requests: {cpu: "1", memory: 2Gi}
  limits: {cpu: "2", memory: 2Gi}
# The pod's ephemeral storage is these and 256Mi for logs, unless resources names it. GKE Autopilot
# allows a pod 10Gi, sidecars included.
disk:
  data: 3584Mi
  spool: 5Gi
  tmp: 256Mi

terminationGracePeriodSeconds: 45
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile:
    type: RuntimeDefault
podAnnotations: {}
podLabels: {}
priorityClassName: ""
nodeSelector: {}
tolerations: []
affinity: {}
