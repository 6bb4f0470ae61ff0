{{/* A release's name has at most 53 characters, so this fits a Service's 63 uncut. */}}
{{- define "tintype.name" -}}
{{- $name := ternary .Release.Name (printf "%s-tintype" .Release.Name) (contains "tintype" .Release.Name) -}}
{{- $name = .Values.fullnameOverride | default $name -}}
{{- if not (regexMatch "^[a-z][-a-z0-9]*$" $name) -}}
{{- fail (printf "%q cannot name a Service, which starts with a letter and has no dots: set fullnameOverride" $name) -}}
{{- end -}}
{{- $name -}}
{{- end -}}

{{- define "tintype.selector" -}}
app.kubernetes.io/name: tintype
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{/* Takes root, and optionally name, suffix, labels and annotations. */}}
{{- define "tintype.metadata" -}}
{{- $labels := include "tintype.selector" .root | fromYaml -}}
{{- $_ := set $labels "app.kubernetes.io/version" .root.Chart.AppVersion -}}
{{- $_ = set $labels "app.kubernetes.io/managed-by" .root.Release.Service -}}
metadata:
  name: {{ print (.name | default (include "tintype.name" .root)) (.suffix | default "") | quote }}
  namespace: {{ .root.Release.Namespace | quote }}
  labels:
    {{- merge $labels (.labels | default dict) | toYaml | nindent 4 }}
  {{- with .annotations }}
  annotations:
    {{- range $key, $value := . }}
    {{- if kindIs "string" $value }}
    {{ $key | quote }}: {{ $value | quote }}
    {{- end }}
    {{- end }}
  {{- end }}
{{- end -}}

{{- define "tintype.serviceAccount" -}}
{{- .Values.serviceAccount.name | default (ternary (include "tintype.name" .) "default" .Values.serviceAccount.create) -}}
{{- end -}}

{{- define "tintype.image" -}}
{{- if .Values.image.digest -}}
{{ .Values.image.repository }}@{{ .Values.image.digest }}
{{- else -}}
{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}
{{- end -}}
{{- end -}}
