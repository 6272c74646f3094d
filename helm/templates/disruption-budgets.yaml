{{- range $component := list "controller" "api" }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "waypost.name" $ }}-{{ $component }}
  labels:
    {{- include "waypost.labels" (list $ $component) | nindent 4 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "waypost.selector" (list $ $component) | nindent 6 }}
{{- end }}
