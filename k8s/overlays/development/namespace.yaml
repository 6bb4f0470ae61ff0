apiVersion: v1
kind: Namespace
metadata:
  name: tintype-dev
  labels:
    pod-security.kubernetes.io/enforce: restricted
