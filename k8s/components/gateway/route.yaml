apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: tintype
spec:
  parentRefs:
    - name: gateway
      namespace: gateway
  hostnames: [images.example.org]
  rules:
    - matches:
        - path:
            type: PathPrefix
            value: /
      backendRefs:
        - name: tintype
          port: 80
      # It may cover a whole upload, and some gateways allow 15 s. Tintype drops slow callers itself.
      # GKE's gateways refuse this field: see docs/kubernetes.md.
      timeouts:
        request: 1h
