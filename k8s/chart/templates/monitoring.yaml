{{- /* The files are read as text, so that their own braces stay. Only the job is changed. */ -}}
{{- $name := include "tintype.name" . -}}
{{- if .Values.monitoring.serviceMonitor }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
{{ include "tintype.metadata" (dict "root" . "labels" .Values.monitoring.labels) }}
spec:
  # With no jobLabel, the job is the Service's name.
  selector:
    matchLabels:
      {{- include "tintype.selector" . | nindent 6 }}
  endpoints:
    - port: management
      path: /metrics
      interval: 15s
{{- end }}
{{- if .Values.monitoring.alerts }}
{{- $own := printf "job=%q, namespace=%q" $name .Release.Namespace }}
{{- $rules := .Files.Get "monitoring/alerts.yaml" | replace "job=\"tintype\"" $own | fromYaml }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
{{ include "tintype.metadata" (dict "root" . "labels" .Values.monitoring.labels) }}
spec:
  {{- toYaml $rules.spec | nindent 2 }}
{{- end }}
{{- if .Values.monitoring.dashboard }}
{{- $dashboard := .Files.Get "monitoring/dashboard.json" }}
{{- if ne $name "tintype" }}
{{- /* Grafana takes a uid of up to 40 characters. */}}
{{- $uid := printf "tintype-%s" (sha256sum $name | trunc 16) }}
{{- $own := $dashboard | replace "job=\\\"tintype\\\"" (printf "job=\\\"%s\\\"" $name) | fromJson }}
{{- $dashboard = merge (dict "uid" $uid "title" (printf "Tintype (%s)" $name)) $own | toJson }}
{{- end }}
---
apiVersion: v1
kind: ConfigMap
{{ include "tintype.metadata" (dict "root" . "suffix" "-dashboard" "labels" (merge (dict "grafana_dashboard" "1") (.Values.monitoring.labels | default dict))) }}
data:
  {{ $name }}.json: {{ quote $dashboard }}
{{- end }}
