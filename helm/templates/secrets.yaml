{{- $name := include "waypost.name" . }}
apiVersion: v1
kind: Secret
metadata:
  name: {{ $name }}
  labels:
    {{- include "waypost.labels" (list . "controller") | nindent 4 }}
data:
  waypost.yaml: {{ include "waypost.settings" . | b64enc }}
  {{- if not .Values.database.existingSecret }}
  password: {{ .Values.database.password | b64enc | quote }}
  {{- end }}
  {{- with .Values.adminToken.value }}
  token: {{ b64enc . }}
  {{- end }}
{{- if not .Values.adminToken.existingSecret }}
---
# A hook, so that an upgrade does not make a new token.
apiVersion: v1
kind: Secret
metadata:
  name: {{ $name }}-token
  labels:
    {{- include "waypost.labels" (list . "controller") | nindent 4 }}
  annotations:
    helm.sh/hook: pre-install
data:
  token: {{ randAlphaNum 48 | b64enc }}
{{- end }}
