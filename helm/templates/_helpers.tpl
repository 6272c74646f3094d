{{/* Short enough for the suffixes that Services and pods add. */}}
{{- define "waypost.name" -}}
{{- ternary .Release.Name (printf "%s-waypost" .Release.Name) (contains "waypost" .Release.Name) | trunc 48 | trimSuffix "-" -}}
{{- end }}

{{/* Takes (list . COMPONENT). */}}
{{- define "waypost.selector" -}}
app.kubernetes.io/name: waypost
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "waypost.labels" -}}
{{ include "waypost.selector" . }}
app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end }}

{{/* Takes (list . COMPONENT). Two of a kind prefer different nodes. */}}
{{- define "waypost.pod" -}}
{{- $values := (first .).Values -}}
automountServiceAccountToken: false
# Or a Service named waypost would add WAYPOST_* variables.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile:
    type: RuntimeDefault
affinity:
  podAntiAffinity:
    preferredDuringSchedulingIgnoredDuringExecution:
      - weight: 100
        podAffinityTerm:
          topologyKey: kubernetes.io/hostname
          labelSelector:
            matchLabels:
              {{- include "waypost.selector" . | nindent 14 }}
{{- with $values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- with $values.nodeSelector }}
nodeSelector:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- with $values.tolerations }}
tolerations:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- end }}

{{- define "waypost.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
{{- end }}

{{- define "waypost.tokenSecret" -}}
{{- $ours := print (include "waypost.name" .) (ternary "-token" "" (empty .Values.adminToken.value)) -}}
{{- .Values.adminToken.existingSecret | default $ours -}}
{{- end }}

{{- define "waypost.settings" -}}
{{- $settings := dict "db-url" .Values.database.url "asn" (int64 .Values.routers.asn) -}}
{{- with .Values.routers.allow }}{{ $_ := set $settings "allow" . }}{{ end -}}
{{- if .Values.api.tlsSecret -}}
{{- $_ := set $settings "tls-certificate" "/etc/waypost-tls/tls.crt" -}}
{{- $_ := set $settings "tls-key" "/etc/waypost-tls/tls.key" -}}
{{- end -}}
{{- if (.Values.secretKey).existingSecret -}}
{{- $_ := set $settings "secret-key-file" "/etc/waypost-keys/keys" -}}
{{- end -}}
{{/* JSON is YAML, and keeps large numbers out of exponent form. */}}
{{- merge $settings .Values.settings | toPrettyJson -}}
{{- end }}

{{- define "waypost.proxyConfig" -}}
{{- $name := include "waypost.name" . -}}
global
  maxconn 2000

resolvers cluster
  parse-resolv-conf
  hold valid 2s
  hold nx 2s

defaults
  mode tcp
  timeout connect 2s
  timeout client 10m
  timeout server 10m
  timeout check 3s
  default-server check inter 500ms rise 1 fall 2 resolvers cluster init-addr none on-marked-down shutdown-sessions{{ if .Values.api.tlsSecret }} check-ssl verify none{{ end }}

frontend api
  bind :8080
  use_backend active if { nbsrv(active) gt 0 }
  # While none is active, a standby still serves reads and explains its 503.
  default_backend readiness
{{- range $probe := list "active" "readiness" }}

backend {{ $probe }}
  option httpchk GET /actuator/health/{{ $probe }}
  {{- range $replica := until (int $.Values.replicas) }}
  server {{ $name }}-{{ $replica }} {{ $name }}-{{ $replica }}.{{ $name }}-peers.{{ $.Release.Namespace }}.svc.{{ $.Values.clusterDomain }}:8080
  {{- end }}
{{- end }}
{{- end }}
