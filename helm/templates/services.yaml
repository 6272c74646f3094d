{{- $name := include "waypost.name" . }}
{{- $routers := .Values.routers }}
{{- if and $routers.addresses (ne (len $routers.addresses) (int .Values.replicas)) }}
{{- fail "routers.addresses needs one address for each replica" }}
{{- end }}
{{- if and $routers.addresses $routers.hostNetwork }}
{{- fail "with routers.hostNetwork the addresses are the nodes'; choose those with nodeSelector" }}
{{- end }}
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-peers
  labels:
    {{- include "waypost.labels" (list . "controller") | nindent 4 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "waypost.selector" (list . "controller") | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
{{- range $replica := until (ternary 0 (int .Values.replicas) (not (empty $routers.hostNetwork))) }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-{{ $replica }}
  labels:
    {{- include "waypost.labels" (list $ "routers") | nindent 4 }}
  {{- with $routers.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ $routers.serviceType }}
  # A router is known by its source address, which must not be translated.
  externalTrafficPolicy: Local
  {{- if eq $routers.serviceType "LoadBalancer" }}
  {{- with $routers.addresses }}
  loadBalancerIP: {{ index . $replica | quote }}
  {{- end }}
  {{- end }}
  selector:
    statefulset.kubernetes.io/pod-name: {{ $name }}-{{ $replica }}
  ports:
    - {name: pcep, port: 4189, targetPort: pcep}
    - {name: bgp, port: 179, targetPort: bgp}
{{- end }}
