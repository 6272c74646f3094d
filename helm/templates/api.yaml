{{- $name := include "waypost.name" . }}
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-api
  labels:
    {{- include "waypost.labels" (list . "api") | nindent 4 }}
  {{- with .Values.api.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.api.serviceType }}
  selector:
    {{- include "waypost.selector" (list . "api") | nindent 4 }}
  ports:
    - {name: api, port: {{ .Values.api.port }}, targetPort: api}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}-api
  labels:
    {{- include "waypost.labels" (list . "api") | nindent 4 }}
data:
  haproxy.cfg: |
    {{- include "waypost.proxyConfig" . | nindent 4 }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}-api
  labels:
    {{- include "waypost.labels" (list . "api") | nindent 4 }}
spec:
  replicas: {{ .Values.api.proxy.replicas }}
  selector:
    matchLabels:
      {{- include "waypost.selector" (list . "api") | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "waypost.labels" (list . "api") | nindent 8 }}
      annotations:
        checksum/config: {{ include "waypost.proxyConfig" . | sha256sum | quote }}
    spec:
      {{- include "waypost.pod" (list . "api") | nindent 6 }}
      containers:
        - name: haproxy
          image: {{ .Values.api.proxy.image | quote }}
          {{- include "waypost.containerSecurity" . | nindent 10 }}
          ports:
            - {name: api, containerPort: 8080}
          readinessProbe:
            tcpSocket: {port: api}
          livenessProbe:
            tcpSocket: {port: api}
          resources:
            {{- toYaml .Values.api.proxy.resources | nindent 12 }}
          volumeMounts:
            - {name: config, mountPath: /usr/local/etc/haproxy, readOnly: true}
      volumes:
        - name: config
          configMap: {name: {{ $name }}-api}
