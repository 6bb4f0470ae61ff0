apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: tintype
spec:
  # The alerts and the dashboard select job="tintype".
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      app.kubernetes.io/name: tintype
  endpoints:
    - port: management
      path: /metrics
      interval: 15s
