apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: tintype-gateway
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: tintype
  policyTypes: [Ingress]
  # A gateway's proxies may be in any namespace, or outside the cluster. Add "from" for yours.
  ingress:
    - ports:
        - port: http
