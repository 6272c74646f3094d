{{- $name := include "waypost.name" . }}
{{- $scheme := ternary "HTTP" "HTTPS" (empty .Values.api.tlsSecret) }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
  labels:
    {{- include "waypost.labels" (list . "controller") | nindent 4 }}
spec:
  serviceName: {{ $name }}-peers
  replicas: {{ .Values.replicas }}
  podManagementPolicy: Parallel
  # Time for a new replica to learn the network before the next one is stopped.
  minReadySeconds: 60
  selector:
    matchLabels:
      {{- include "waypost.selector" (list . "controller") | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "waypost.labels" (list . "controller") | nindent 8 }}
      annotations:
        checksum/settings: {{ list (include "waypost.settings" .) .Values.database .Values.adminToken | toJson | sha256sum | quote }}
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
        prometheus.io/path: /actuator/prometheus
        prometheus.io/scheme: {{ lower $scheme }}
        {{- with .Values.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      {{- include "waypost.pod" (list . "controller") | nindent 6 }}
      {{- if .Values.routers.hostNetwork }}
      # The ports become host ports, so no two replicas share a node.
      hostNetwork: true
      dnsPolicy: ClusterFirstWithHostNet
      {{- end }}
      containers:
        - name: waypost
          image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          {{- include "waypost.containerSecurity" . | nindent 10 }}
          env:
            - name: WAYPOST_CONFIG
              value: /etc/waypost-settings/waypost.yaml
            - name: WAYPOST_NAME
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
            - name: WAYPOST_ADVERTISE
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - name: WAYPOST_FENCE_PORT
              value: "4190"
            - name: WAYPOST_JAVA_OPTS
              value: {{ .Values.javaOptions | quote }}
            - name: WAYPOST_TOKEN
              valueFrom:
                secretKeyRef:
                  name: {{ include "waypost.tokenSecret" . | quote }}
                  key: token
            - name: WAYPOST_DB_PASSWORD
              valueFrom:
                secretKeyRef:
                  name: {{ .Values.database.existingSecret | default $name | quote }}
                  key: password
          ports:
            - {name: http, containerPort: 8080}
            - {name: pcep, containerPort: 4189}
            - {name: bgp, containerPort: 1179}
            - {name: fence, containerPort: 4190}
          startupProbe:
            httpGet: {path: /actuator/health/readiness, port: http, scheme: {{ $scheme }}}
            periodSeconds: 2
            failureThreshold: 150
          # A standby is ready too: routers keep their sessions with it.
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http, scheme: {{ $scheme }}}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http, scheme: {{ $scheme }}}
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /var/lib/waypost}
            - {name: tmp, mountPath: /tmp}
            - {name: settings, mountPath: /etc/waypost-settings, readOnly: true}
            {{- if (.Values.secretKey).existingSecret }}
            - {name: keys, mountPath: /etc/waypost-keys, readOnly: true}
            {{- end }}
            {{- if .Values.api.tlsSecret }}
            - {name: tls, mountPath: /etc/waypost-tls, readOnly: true}
            {{- end }}
            {{- range $index, $secret := .Values.extraSecrets }}
            - {name: extra-{{ $index }}, mountPath: /etc/waypost/{{ $secret }}, readOnly: true}
            {{- end }}
      volumes:
        {{- if not (.Values.persistence).enabled }}
        - {name: data, emptyDir: {}}
        {{- end }}
        - {name: tmp, emptyDir: {}}
        - name: settings
          secret:
            secretName: {{ $name }}
            items:
              - {key: waypost.yaml, path: waypost.yaml}
        {{- with (.Values.secretKey).existingSecret }}
        - name: keys
          secret: {secretName: {{ . | quote }}}
        {{- end }}
        {{- with .Values.api.tlsSecret }}
        - name: tls
          secret: {secretName: {{ . | quote }}}
        {{- end }}
        {{- range $index, $secret := .Values.extraSecrets }}
        - name: extra-{{ $index }}
          secret: {secretName: {{ $secret | quote }}}
        {{- end }}
  {{- if (.Values.persistence).enabled }}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.persistence.storageClass }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources:
          requests: {storage: {{ .Values.persistence.size | quote }}}
  {{- end }}
