apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: tintype
spec:
  maxUnavailable: 1
  # Pods that wait for the database must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: tintype
