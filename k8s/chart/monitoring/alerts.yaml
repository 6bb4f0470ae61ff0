# What follows "spec:" is a plain Prometheus rule file, which compose.yaml and the tests cut out.
# docs/operations.md says what to do about each alert.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: tintype
spec:
  groups:
    - name: tintype
      rules:
        - alert: TintypeDown
          expr: |
            max by (namespace) (up{job="tintype"}) == 0
          for: 2m
          labels:
            severity: critical
          annotations:
            summary: No replica answers.
        - alert: TintypeMissing
          expr: |
            absent(up{job="tintype"})
          for: 10m
          labels:
            severity: critical
          annotations:
            summary: Prometheus knows of no replica.
        - alert: TintypeReplicaDown
          expr: |
            up{job="tintype"} == 0
          for: 15m
          labels:
            severity: warning
          annotations:
            summary: A replica does not answer.
        - alert: TintypeRestarting
          expr: |
            resets(process_uptime_seconds{job="tintype"}[30m]) > 2
          labels:
            severity: warning
          annotations:
            summary: A replica keeps restarting.
        - alert: TintypeErrors
          expr: |
            sum by (namespace) (rate(tintype_refusals_total{job="tintype", code="internal_error"}[5m]))
              / sum by (namespace) (rate(tintype_http_requests_seconds_count{job="tintype"}[5m])) > 0.01
          for: 5m
          labels:
            severity: critical
          annotations:
            summary: Over 1% of requests fail with an internal error.
        - alert: TintypeDependencyUnavailable
          expr: |
            sum by (namespace) (rate(tintype_refusals_total{job="tintype", code="dependency_unavailable"}[5m])) > 0
          for: 6m
          labels:
            severity: critical
          annotations:
            summary: The database, the storage or the scanner keeps failing.
        - alert: TintypeDependencyDown
          expr: |
            min by (namespace, dependency) (tintype_dependency_up{job="tintype"}) == 0
          for: 2m
          labels:
            severity: critical
          annotations:
            summary: A replica cannot use the database or the storage.
        - alert: TintypeStorageFull
          expr: |
            sum by (namespace) (rate(tintype_refusals_total{job="tintype", code="storage_full"}[5m])) > 0
          labels:
            severity: critical
          annotations:
            summary: Uploads are refused for lack of space.
        - alert: TintypeOverloaded
          expr: |
            sum by (namespace) (rate(tintype_refusals_total{job="tintype", code=~"overloaded|timed_out"}[5m]))
              / sum by (namespace) (rate(tintype_http_requests_seconds_count{job="tintype"}[5m])) > 0.05
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Over 5% of requests are shed.
        - alert: TintypeQueueSlow
          expr: |
            sum by (namespace) (rate(tintype_queue_wait_seconds_sum{job="tintype"}[5m]))
              / sum by (namespace) (rate(tintype_queue_wait_seconds_count{job="tintype"}[5m])) > 1
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Jobs wait over a second for a worker.
        - alert: TintypeDatabasePoolBusy
          expr: |
            avg_over_time(tintype_db_waiting{job="tintype"}[5m]) > 1
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Requests queue for database connections.
        - alert: TintypeHeapFull
          expr: |
            jvm_gc_live_data_size_bytes{job="tintype"}
              / jvm_gc_max_data_size_bytes{job="tintype"} > 0.9
          for: 15m
          labels:
            severity: warning
          annotations:
            summary: The heap stays over 90% full after collections.
        - alert: TintypeSourceFailing
          expr: |
            sum by (namespace, source) (rate(tintype_source_requests_total{job="tintype", outcome=~"failed|timed_out"}[5m]))
              / sum by (namespace, source) (rate(tintype_source_requests_total{job="tintype"}[5m])) > 0.25
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Over a quarter of the requests to a source fail.
        - alert: TintypeWebhookBehind
          expr: |
            max by (namespace) (tintype_webhook_oldest_seconds{job="tintype"}) > 900
          for: 5m
          labels:
            severity: warning
          annotations:
            summary: An event has waited over 15 minutes for a webhook to take it.
