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
    # PostgreSQL, S3 and clamd. Add "to" once you know their addresses.
    - ports:
        - port: 5432
        - port: 443
        - port: 3310
