apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: tintype
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: tintype
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: ingress-nginx
      ports:
        - port: http
    # The management port asks for no key.
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - port: management
  egress:
    - ports:
        - port: 53
          protocol: UDP
        - port: 53
          protocol: TCP
    # Add "to" once you know the addresses. For a Service, the port that counts is its pods'.
    - ports:
        - port: 80 # Sources and webhooks
        - port: 443 # Sources, webhooks, S3, and STS for web identity
        - port: 3310 # clamd
        - port: 4317 # OTLP over gRPC
        - port: 4318 # OTLP over HTTP
        - port: 5432 # PostgreSQL
        - port: 6432 # PgBouncer
    # The agents that hand out credentials: EKS Pod Identity's,
    - to:
        - ipBlock: {cidr: 169.254.170.23/32}
        - ipBlock: {cidr: "fd00:ec2::23/128"}
      ports:
        - port: 80
    # and GKE's, with and without Dataplane V2.
    - to:
        - ipBlock: {cidr: 169.254.169.254/32}
        - ipBlock: {cidr: 169.254.169.252/32}
      ports:
        - port: 80
        - port: 988
