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
{{- range $name, $value := .Values.settings -}}
  {{- if kindIs "invalid" $value -}}
  {{- else if or (hasKey $all $name) (has $name (list "TINTYPE_PORT" "TINTYPE_MANAGEMENT_PORT")) -}}
    {{- fail (printf "settings.%s is the chart's to set: see storage, sources, trustedProxies, tracing and disk" $name) -}}
  {{- else -}}
    {{- /* Helm reads numbers as floats, and would print 20000000 as 2e+07. */ -}}
    {{- $_ := set $all $name (ternary $value (toJson $value) (kindIs "string" $value)) -}}
  {{- end -}}
{{- end -}}
{{- range $name, $value := $all -}}
  {{- if include "tintype.isSecret" (dict "name" $name "value" $value) -}}
    {{- fail (printf "%s would be in a ConfigMap: put it in a Secret, and name that in secretSettings" $name) -}}
  {{- end -}}
{{- end -}}
{{- toJson $all -}}
{{- end -}}

{{/* Not empty if the name is a secret's, or the value holds a URL with credentials or a password. */}}
{{- define "tintype.isSecret" -}}
{{- $secretName := "(^|_)(KEYS?|SALT|SECRETS?|TOKEN|SIGNATURES|CREDENTIALS|DSN|DATABASE_URL)$|PASSWORD$|^OTEL_.*OTLP.*_HEADERS$|_REQUEST_HEADERS$" -}}
{{- /* These end in a name that the operator chose, or hold a file's path. */ -}}
{{- $plainName := "^TINTYPE_(PRESET|SOURCE)_|^OTEL_.*_CLIENT_KEY$|^GOOGLE_APPLICATION_CREDENTIALS$" -}}
{{- $secretValue := "(?i)://[^/?#,\\s]*@|://\\S*[?&][-\\w]*(sig|signature|token|key|secret|password)=|password=" -}}
{{- $proxyLogin := and (regexMatch "(?i)_proxy$" .name) (contains "@" .value) -}}
{{- if or (and (regexMatch $secretName .name) (not (regexMatch $plainName .name))) (regexMatch $secretValue .value) $proxyLogin -}}
secret
{{- end -}}
{{- end -}}

{{/* The listed ports and those of the addresses in the settings, in order, with spaces between. */}}
{{- define "tintype.egressPorts" -}}
{{- $ports := .Values.networkPolicy.egressPorts | default list -}}
{{- $called := "^(TINTYPE_SOURCE_.+|TINTYPE_FETCH_ALLOW|TINTYPE_THUMBOR_BASE_URL|AWS_ENDPOINT_URL.*|(?i:https?_proxy)|OTEL_.+_ENDPOINT|IMGPROXY_.*(URL|SOURCES|ENDPOINT|REPLACEMENTS))$" -}}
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
