{{/* Every variable that is no secret, as a JSON object of strings. */}}
{{- define "tintype.settings" -}}
{{- $all := dict "TINTYPE_HOST" "0.0.0.0" "TINTYPE_DATA_DIR" "/data" "TINTYPE_TMP_DIR" "/spool" "TINTYPE_STORAGE" .Values.storage -}}
{{- range $name, $url := .Values.sources -}}
  {{- if $url -}}
    {{- $_ := set $all (printf "TINTYPE_SOURCE_%s" (upper $name)) $url -}}
  {{- end -}}
{{- end -}}
{{- with .Values.trustedProxies -}}
  {{- $_ := set $all "TINTYPE_TRUSTED_PROXIES" (join "," .) -}}
{{- end -}}
{{- if .Values.tracing.endpoint -}}
  {{- $_ := set $all "OTEL_EXPORTER_OTLP_ENDPOINT" .Values.tracing.endpoint -}}
  {{- $_ = set $all "OTEL_EXPORTER_OTLP_PROTOCOL" .Values.tracing.protocol -}}
{{- end -}}
{{- $secret := "^(TINTYPE_DATABASE_URL|TINTYPE_(API|SIGNING|THUMBOR)_KEYS|IMGPROXY_(KEY|SALT|SECRET)|AWS_(SECRET_ACCESS_KEY|SESSION_TOKEN)|OTEL_EXPORTER_OTLP_HEADERS)$" -}}
{{- range $name, $value := .Values.settings -}}
  {{- if kindIs "invalid" $value -}}
  {{- else if regexMatch $secret $name -}}
    {{- fail (printf "settings.%s would be in a ConfigMap: put it in a Secret, and name that in secretSettings" $name) -}}
  {{- else if or (hasKey $all $name) (has $name (list "TINTYPE_PORT" "TINTYPE_MANAGEMENT_PORT")) -}}
    {{- fail (printf "settings.%s is the chart's to set: see storage, sources, trustedProxies, tracing and disk" $name) -}}
  {{- else -}}
    {{- /* Helm reads numbers as floats, and would print 20000000 as 2e+07. */ -}}
    {{- $_ := set $all $name (ternary $value (toJson $value) (kindIs "string" $value)) -}}
  {{- end -}}
{{- end -}}
{{- toJson $all -}}
{{- end -}}

{{/* The listed ports and those of the addresses in the settings, in order, with spaces between. */}}
{{- define "tintype.egressPorts" -}}
{{- $ports := .Values.networkPolicy.egressPorts | default list -}}
{{- $called := "^(TINTYPE_SOURCE_.+|TINTYPE_FETCH_ALLOW|TINTYPE_THUMBOR_BASE_URL|AWS_ENDPOINT_URL.*|OTEL_.+_ENDPOINT|IMGPROXY_.*(URL|SOURCES|ENDPOINT|REPLACEMENTS))$" -}}
{{- range $name, $value := include "tintype.settings" . | fromJson -}}
  {{- if regexMatch $called $name -}}
    {{- range regexFindAll "https?://[^/?#,;=\\s]+" (lower $value) -1 -}}
      {{- $ports = append $ports (regexFind ":[0-9]+$" . | trimPrefix ":" | default (ternary "443" "80" (hasPrefix "https" .)) | atoi) -}}
    {{- end -}}
    {{- if hasPrefix "s3://" $value -}}
      {{- $ports = append $ports 443 -}}
    {{- end -}}
  {{- else if and (eq $name "TINTYPE_STORAGE") (hasPrefix "s3://" $value) -}}
    {{- $ports = append $ports 443 -}}
  {{- else if and (eq $name "TINTYPE_CLAMD_ADDRESS") (regexMatch ":[0-9]+$" $value) -}}
    {{- $ports = append $ports (regexFind "[0-9]+$" $value | atoi) -}}
  {{- end -}}
{{- end -}}
{{- $padded := list -}}
{{- range $ports -}}
  {{- $padded = append $padded (printf "%5d" (int .)) -}}
{{- end -}}
{{- $padded | uniq | sortAlpha | join " " -}}
{{- end -}}
