apiVersion: v1
kind: ConfigMap
{{ include "tintype.metadata" (dict "root" .) }}
# Unlike a container's env, these are not searched for $(NAME).
data:
  {{- range $name, $value := include "tintype.settings" . | fromJson }}
  {{ $name | quote }}: {{ $value | quote }}
  {{- end }}
