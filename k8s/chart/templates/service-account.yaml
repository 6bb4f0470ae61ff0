{{- if .Values.serviceAccount.create -}}
apiVersion: v1
kind: ServiceAccount
{{ include "tintype.metadata" (dict "root" . "name" (include "tintype.serviceAccount" .) "annotations" .Values.serviceAccount.annotations) }}
# Web identity gets a token of its own. Tintype never calls the Kubernetes API.
automountServiceAccountToken: false
{{- end }}
