# For "promtool test rules". Each alert fires for the namespace "bad", and not for the near miss in
# "good". MonitoringTest puts the rules beside this file.
rule_files: [alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - series: up{job="tintype", namespace="bad", instance="a"}
        values: 0x40
      - series: up{job="tintype", namespace="good", instance="a"}
        values: 1x40
      - series: up{job="tintype", namespace="good", instance="b"}
        values: 0x40
    alert_rule_test:
      - {alertname: TintypeDown, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, namespace: bad}
            exp_annotations:
              summary: No replica answers.
  - interval: 1m
    input_series:
      - series: up{job="tintype"}
        values: 1x4 stale
    alert_rule_test:
      - {alertname: TintypeMissing, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeMissing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, job: tintype}
            exp_annotations:
              summary: Prometheus knows of no replica.
  - interval: 1m
    input_series:
      - series: up{job="tintype", namespace="bad", instance="a"}
        values: 0x40
      - series: up{job="tintype", namespace="good", instance="a"}
        values: 1x40
    alert_rule_test:
      - {alertname: TintypeReplicaDown, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeReplicaDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad, job: tintype, instance: a}
            exp_annotations:
              summary: A replica does not answer.
  - interval: 1m
    input_series:
      - series: process_uptime_seconds{job="tintype", namespace="bad", instance="a"}
        values: 30+60x4 30+60x4 30+60x4 30+60x25
      - series: process_uptime_seconds{job="tintype", namespace="good", instance="a"}
        values: 30+60x9 30+60x30
    alert_rule_test:
      - {alertname: TintypeRestarting, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeRestarting
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad, job: tintype, instance: a}
            exp_annotations:
              summary: A replica keeps restarting.
  - interval: 1m
    input_series:
      - series: tintype_refusals_total{job="tintype", namespace="bad", instance="a", code="internal_error"}
        values: 0+12x40
      - series: tintype_refusals_total{job="tintype", namespace="good", instance="a", code="internal_error"}
        values: 0+3x40
      - series: tintype_http_requests_seconds_count{job="tintype", namespace="bad", instance="a"}
        values: 0+600x40
      - series: tintype_http_requests_seconds_count{job="tintype", namespace="good", instance="a"}
        values: 0+600x40
    alert_rule_test:
      - {alertname: TintypeErrors, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeErrors
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, namespace: bad}
            exp_annotations:
              summary: Over 1% of requests fail with an internal error.
  - interval: 1m
    input_series:
      - series: tintype_refusals_total{job="tintype", namespace="bad", instance="a", code="dependency_unavailable"}
        values: 0+1x40
      - series: tintype_refusals_total{job="tintype", namespace="good", instance="a", code="dependency_unavailable"}
        values: 0x16 50x23
    alert_rule_test:
      - {alertname: TintypeDependencyUnavailable, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeDependencyUnavailable
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, namespace: bad}
            exp_annotations:
              summary: The database, the storage or the scanner keeps failing.
  - interval: 1m
    input_series:
      - series: tintype_refusals_total{job="tintype", namespace="bad", instance="a", code="storage_full"}
        values: 0x18 1x21
      - series: tintype_refusals_total{job="tintype", namespace="good", instance="a", code="storage_full"}
        values: 1x40
    alert_rule_test:
      - {alertname: TintypeStorageFull, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeStorageFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, namespace: bad}
            exp_annotations:
              summary: Uploads are refused for lack of space.
  - interval: 1m
    input_series:
      - series: tintype_refusals_total{job="tintype", namespace="bad", instance="a", code="timed_out"}
        values: 0+60x40
      - series: tintype_refusals_total{job="tintype", namespace="good", instance="a", code="timed_out"}
        values: 0+20x40
      - series: tintype_http_requests_seconds_count{job="tintype", namespace="bad", instance="a"}
        values: 0+600x40
      - series: tintype_http_requests_seconds_count{job="tintype", namespace="good", instance="a"}
        values: 0+600x40
    alert_rule_test:
      - {alertname: TintypeOverloaded, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeOverloaded
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad}
            exp_annotations:
              summary: Over 5% of requests are shed.
  - interval: 1m
    input_series:
      - series: tintype_queue_wait_seconds_sum{job="tintype", namespace="bad", instance="a"}
        values: 0+120x40
      - series: tintype_queue_wait_seconds_sum{job="tintype", namespace="good", instance="a"}
        values: 0+30x40
      - series: tintype_queue_wait_seconds_count{job="tintype", namespace="bad", instance="a"}
        values: 0+60x40
      - series: tintype_queue_wait_seconds_count{job="tintype", namespace="good", instance="a"}
        values: 0+60x40
    alert_rule_test:
      - {alertname: TintypeQueueSlow, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeQueueSlow
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad}
            exp_annotations:
              summary: Jobs wait over a second for a worker.
  - interval: 1m
    input_series:
      - series: tintype_db_waiting{job="tintype", namespace="bad", instance="a"}
        values: 4x40
      - series: tintype_db_waiting{job="tintype", namespace="good", instance="a"}
        values: 0x17 30 0x21
    alert_rule_test:
      - {alertname: TintypeDatabasePoolBusy, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeDatabasePoolBusy
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad, job: tintype, instance: a}
            exp_annotations:
              summary: Requests queue for database connections.
  - interval: 1m
    input_series:
      - series: jvm_gc_live_data_size_bytes{job="tintype", namespace="bad", instance="a"}
        values: 95x40
      - series: jvm_gc_live_data_size_bytes{job="tintype", namespace="good", instance="a"}
        values: 80x40
      - series: jvm_gc_max_data_size_bytes{job="tintype", namespace="bad", instance="a"}
        values: 100x40
      - series: jvm_gc_max_data_size_bytes{job="tintype", namespace="good", instance="a"}
        values: 100x40
    alert_rule_test:
      - {alertname: TintypeHeapFull, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeHeapFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad, job: tintype, instance: a}
            exp_annotations:
              summary: The heap stays over 90% full after collections.
  - interval: 1m
    input_series:
      - series: tintype_dependency_up{job="tintype", namespace="bad", instance="a", dependency="database"}
        values: 0x40
      - series: tintype_dependency_up{job="tintype", namespace="bad", instance="b", dependency="database"}
        values: 1x40
      - series: tintype_dependency_up{job="tintype", namespace="bad", instance="a", dependency="storage"}
        values: 1x40
      - series: tintype_dependency_up{job="tintype", namespace="good", instance="a", dependency="database"}
        values: 1x18 0 0 1x20
    alert_rule_test:
      - {alertname: TintypeDependencyDown, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeDependencyDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, namespace: bad, dependency: database}
            exp_annotations:
              summary: A replica cannot use the database or the storage.
  - interval: 1m
    input_series:
      - series: tintype_source_requests_total{job="tintype", namespace="bad", source="photos", outcome="timed_out"}
        values: 0+10x40
      - series: tintype_source_requests_total{job="tintype", namespace="bad", source="photos", outcome="downloaded"}
        values: 0+10x40
      - series: tintype_source_requests_total{job="tintype", namespace="bad", source="logos", outcome="failed"}
        values: 0+1x40
      - series: tintype_source_requests_total{job="tintype", namespace="bad", source="logos", outcome="missing"}
        values: 0+50x40
    alert_rule_test:
      - {alertname: TintypeSourceFailing, eval_time: 1m, exp_alerts: []}
      - alertname: TintypeSourceFailing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad, source: photos}
            exp_annotations:
              summary: Over a quarter of the requests to a source fail.
  - interval: 1m
    input_series:
      - series: tintype_webhook_oldest_seconds{job="tintype", namespace="bad", instance="a"}
        values: 0+60x40
      - series: tintype_webhook_oldest_seconds{job="tintype", namespace="good", instance="a"}
        values: 840x40
      - series: tintype_webhook_oldest_seconds{job="tintype", namespace="good", instance="b"}
        values: 840x40
    alert_rule_test:
      - {alertname: TintypeWebhookBehind, eval_time: 18m, exp_alerts: []}
      - alertname: TintypeWebhookBehind
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: bad}
            exp_annotations:
              summary: An event has waited over 15 minutes for a webhook to take it.
