# Most of the chart's values, each away from its default.
image:
  repository: example.org:5000/tintype
  tag: ignored
  digest: sha256:0123012301230123012301230123012301230123012301230123012301230123
imagePullSecrets: [{name: registry}]
existingSecret: images
secretSettings:
  TINTYPE_DATABASE_URL: {name: db-app, key: uri}
  TINTYPE_SIGNING_KEYS: null
  IMGPROXY_KEY: {key: "1"}
storage: s3://originals/tintype
sources:
  photos: s3://photos/2020
  old_shop: http://[fd00::1]:8080/media:1/?size=a:2
  disk: file:///usr
trustedProxies: [10.0.0.0/8, "fd00::/8"]
tracing:
  endpoint: http://collector.observability:14317
  protocol: grpc
settings:
  AWS_ENDPOINT_URL: http://minio:9000
  TINTYPE_CLAMD_ADDRESS: localhost:3311
  TINTYPE_FETCH_ALLOW: https://*.example.com:8443/a/, http://example.com/
  TINTYPE_CORS_ORIGINS: https://app.example.com:3000
  TINTYPE_COPY_CACHE_SIZE: 16G
  TINTYPE_MAX_PIXELS: 20000000
  TINTYPE_PAGE: false
disk: {data: 20Gi}
extraEnv: [{name: JAVA_OPTS, value: -Xmx1g}]
extraEnvFrom: [{configMapRef: {name: presets}}]
extraVolumes: [{name: database-tls, secret: {secretName: database-tls}}]
extraVolumeMounts: [{name: database-tls, mountPath: /etc/database, readOnly: true}]
serviceAccount:
  name: images
  annotations: {role: "arn:aws:iam::1:a"}
hostnames: [example.com, "*.example.com"]
route:
  parentRefs: [{name: public, sectionName: https}]
ingress:
  enabled: true
  tlsSecret: ""
  annotations: {nginx.ingress.kubernetes.io/proxy-body-size: null}
networkPolicy:
  gatewayFrom: [{ipBlock: {cidr: 10.1.0.0/16}}]
  egressPorts: [5433]
  extraEgress: [{to: [{podSelector: {}}]}]
monitoring: {serviceMonitor: true, alerts: true, dashboard: true, labels: {release: prometheus}}
autoscaling: {enabled: false}
replicas: 3
resources:
  limits: {cpu: 4, memory: 4294967296}
podSecurityContext: {runAsUser: null}
podLabels: {team: "007"}
podAnnotations: {scrape: "false"}
nodeSelector: {spot: "true"}
tolerations: [{key: spot, operator: Exists}]
affinity:
  nodeAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      nodeSelectorTerms: [{matchExpressions: [{key: pool, operator: In, values: [images]}]}]
