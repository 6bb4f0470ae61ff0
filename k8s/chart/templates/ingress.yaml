{{- if .Values.ingress.enabled -}}
apiVersion: networking.k8s.io/v1
kind: Ingress
{{ include "tintype.metadata" (dict "root" . "annotations" .Values.ingress.annotations) }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - hosts: {{ toJson $.Values.hostnames }}
      secretName: {{ quote . }}
  {{- end }}
  rules:
    {{- range .Values.hostnames }}
    - host: {{ quote . }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "tintype.name" $ | quote }}
                port:
                  name: http
    {{- end }}
{{- end }}
