{{- $shared := not (empty .Values.database.url) }}
{{- if and (gt (int .Values.replicaCount) 1) (not $shared) }}
{{- fail "Replicas cannot share SQLite. Set database.url to a PostgreSQL database, or replicaCount to 1." }}
{{- end }}
{{- /* Releases that store different formats cannot share a database, so all old pods stop before a new one starts. */}}
{{- $format := "2" }}
{{- $rolling := $shared }}
{{- if and $shared .Release.IsUpgrade }}
{{- with lookup "apps/v1" "Deployment" .Release.Namespace (include "ambit.fullname" .) }}
{{- $rolling = eq $format (dig "metadata" "annotations" "stored-format" "1" .) }}
{{- end }}
{{- end }}
{{- $scheme := include "ambit.scheme" . -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "ambit.metadata" . | nindent 2 }}
  annotations:
    stored-format: {{ $format | quote }}
spec:
  replicas: {{ .Values.replicaCount }}
  strategy:
    {{- if $rolling }}
    type: RollingUpdate
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
    {{- else }}
    # Only one process may have the data folder, and only one format the database.
    type: Recreate
    {{- end }}
  selector:
    matchLabels:
      {{- include "ambit.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "ambit.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      annotations:
        checksum/settings: {{ include (print .Template.BasePath "/configmap.yaml") . | sha256sum | quote }}
        {{- with .Values.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      automountServiceAccountToken: false
      # A Service named ambit would otherwise add variables such as AMBIT_PORT, which look like settings.
      enableServiceLinks: false
      # The pause before stopping, a minute to drain requests, and time to hand trackers over.
      terminationGracePeriodSeconds: 100
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      {{- range $field := list "imagePullSecrets" "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
      {{- with get $.Values $field }}
      {{- dict $field . | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      topologySpreadConstraints:
        {{- with .Values.topologySpreadConstraints }}
        {{- toYaml . | nindent 8 }}
        {{- else }}
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "ambit.selector" . | nindent 14 }}
        {{- end }}
      containers:
        - name: ambit
          image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          securityContext:
            {{- toYaml .Values.securityContext | nindent 12 }}
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          ports:
            - name: http
              containerPort: 8080
            {{- if $shared }}
            - name: cluster
              containerPort: {{ .Values.cluster.port }}
            {{- end }}
          env:
            {{- include "ambit.environment" . | nindent 12 }}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http, scheme: {{ $scheme }}}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http, scheme: {{ $scheme }}}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http, scheme: {{ $scheme }}}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 2
          lifecycle:
            # Requests still arrive until every proxy has heard that the pod is going.
            preStop:
              exec:
                command: [sleep, "5"]
          volumeMounts:
            - {name: settings, mountPath: /etc/ambit/settings, readOnly: true}
            # For uploads, and for the native libraries that SQLite and Netty unpack.
            - {name: scratch, mountPath: /tmp}
            {{- if not $shared }}
            - {name: data, mountPath: /data}
            {{- else if .Values.cluster.tlsSecret }}
            - {name: cluster-tls, mountPath: /etc/ambit/tls, readOnly: true}
            {{- end }}
            {{- with .Values.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        - name: settings
          configMap:
            name: {{ include "ambit.fullname" . }}
        - name: scratch
          emptyDir:
            sizeLimit: {{ .Values.scratchSize }}
        {{- if not $shared }}
        - name: data
          persistentVolumeClaim:
            claimName: {{ .Values.persistence.existingClaim | default (include "ambit.fullname" .) | quote }}
        {{- else if .Values.cluster.tlsSecret }}
        - name: cluster-tls
          secret:
            secretName: {{ .Values.cluster.tlsSecret | quote }}
        {{- end }}
        {{- with .Values.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
