{{- define "tintype.admit" -}}
- ports:
    - port: {{ .port }}
  {{- with .from }}
  from:
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end -}}

{{- $policy := .Values.networkPolicy -}}
{{- if $policy.enabled -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "tintype.metadata" (dict "root" .) }}
spec:
  podSelector:
    matchLabels:
      {{- include "tintype.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    {{- include "tintype.admit" (dict "port" "http" "from" $policy.apiFrom) | nindent 4 }}
    {{- include "tintype.admit" (dict "port" "management" "from" $policy.managementFrom) | nindent 4 }}
  egress:
    - ports:
        - port: 53
          protocol: UDP
        - port: 53
          protocol: TCP
    {{- /* A rule with no ports would allow all. */}}
    {{- with regexFindAll "[0-9]+" (include "tintype.egressPorts" .) -1 }}
    - ports:
        {{- range . }}
        - port: {{ . }}
        {{- end }}
      {{- if not $policy.credentialAgents }}
      # Anywhere but the agents, which listen on port 80. Some networks match no pod by its address.
      to:
        - namespaceSelector: {}
        - ipBlock: {cidr: 0.0.0.0/0, except: [169.254.0.0/16]}
        - ipBlock: {cidr: "::/0", except: ["fd00:ec2::/32", "fd20:ce::254/128"]}
      {{- end }}
    {{- end }}
    {{- if $policy.credentialAgents }}
    # EKS Pod Identity's agent,
    - to:
        - ipBlock: {cidr: 169.254.170.23/32}
        - ipBlock: {cidr: "fd00:ec2::23/128"}
      ports:
        - port: 80
    # and GKE's, with and without Dataplane V2.
    - to:
        - ipBlock: {cidr: 169.254.169.254/32}
        - ipBlock: {cidr: 169.254.169.252/32}
      ports:
        - port: 80
        - port: 988
    {{- end }}
    {{- with $policy.extraEgress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- if .Values.route.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "tintype.metadata" (dict "root" . "suffix" "-gateway") }}
spec:
  podSelector:
    matchLabels:
      {{- include "tintype.selector" . | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    {{- include "tintype.admit" (dict "port" "http" "from" $policy.gatewayFrom) | nindent 4 }}
{{- end }}
{{- end }}
