{{- if .Values.route.enabled -}}
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
{{ include "tintype.metadata" (dict "root" . "annotations" .Values.route.annotations) }}
spec:
  parentRefs:
    {{- toYaml .Values.route.parentRefs | nindent 4 }}
  hostnames: {{ toJson .Values.hostnames }}
  rules:
    - matches:
        - path:
            type: PathPrefix
            value: /
      backendRefs:
        - name: {{ include "tintype.name" . | quote }}
          port: 80
      {{- with .Values.route.timeout }}
      timeouts:
        request: {{ quote . }}
      {{- end }}
{{- end }}
