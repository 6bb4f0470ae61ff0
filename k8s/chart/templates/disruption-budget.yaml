{{- if .Values.disruptionBudget.enabled -}}
apiVersion: policy/v1
kind: PodDisruptionBudget
{{ include "tintype.metadata" (dict "root" .) }}
spec:
  maxUnavailable: 1
  # Pods that wait for the database must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "tintype.selector" . | nindent 6 }}
{{- end }}
