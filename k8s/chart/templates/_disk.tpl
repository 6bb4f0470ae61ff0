{{/* Bytes, from Tintype's 100M or Kubernetes' 100Mi. */}}
{{- define "tintype.bytes" -}}
{{- $unit := regexFind "[kmgt]" (lower .) | default "b" -}}
{{- $scale := get (dict "b" 1 "k" 1024 "m" 1048576 "g" 1073741824 "t" 1099511627776) $unit -}}
{{- mulf (regexFind "[0-9.]+" . | float64) $scale | int64 -}}
{{- end -}}

{{/* The container's resources. A pod that outgrows its disk is evicted, so the sums must hold. */}}
{{- define "tintype.resources" -}}
{{- $settings := include "tintype.settings" . | fromJson -}}
{{- $data := include "tintype.bytes" .Values.disk.data | int64 -}}
{{- $spool := include "tintype.bytes" .Values.disk.spool | int64 -}}
{{- $cache := $settings.TINTYPE_COPY_CACHE_SIZE | default "10G" -}}
{{- if ge (include "tintype.bytes" $cache | int64) $data -}}
  {{- fail (printf "disk.data (%s) must be larger than TINTYPE_COPY_CACHE_SIZE (%s)" .Values.disk.data $cache) -}}
{{- end -}}
{{- $size := $settings.TINTYPE_MAX_UPLOAD_SIZE | default "100M" -}}
{{- $uploads := required "settings.TINTYPE_MAX_CONCURRENT_UPLOADS is needed, to bound disk.spool" $settings.TINTYPE_MAX_CONCURRENT_UPLOADS -}}
{{- if ge (mul (atoi $uploads) (include "tintype.bytes" $size)) $spool -}}
  {{- fail (printf "disk.spool (%s) must be larger than TINTYPE_MAX_CONCURRENT_UPLOADS (%s) times TINTYPE_MAX_UPLOAD_SIZE (%s)" .Values.disk.spool $uploads $size) -}}
{{- end -}}
{{- $mebibytes := add 256 (div (add $data $spool (include "tintype.bytes" .Values.disk.tmp)) 1048576) -}}
{{- $sum := ternary (printf "%dGi" (div $mebibytes 1024)) (printf "%dMi" $mebibytes) (eq (mod $mebibytes 1024) 0) -}}
{{- $requests := .Values.resources.requests | default dict -}}
{{- $limits := .Values.resources.limits | default dict -}}
{{- $disk := dict "ephemeral-storage" (coalesce (get $requests "ephemeral-storage") (get $limits "ephemeral-storage") $sum) -}}
{{- dict "requests" (merge dict $requests $disk) "limits" (merge dict $limits $disk) | toYaml -}}
{{- end -}}
