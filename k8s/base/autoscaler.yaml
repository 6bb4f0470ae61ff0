apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: tintype
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: tintype
  minReplicas: 2
  # With a starting and a stopping pod, five fit PostgreSQL's default of 100 connections.
  maxReplicas: 5
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 80
  behavior:
    # A pod takes its caches with it, so let go of pods slowly.
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - type: Pods
          value: 1
          periodSeconds: 120
