{{/* What ties the service to its pod. Variables win over application.yaml, so `settings` cannot undo these. */}}
{{- define "ambit.environment" -}}
- {name: JDK_JAVA_OPTIONS, value: {{ .Values.javaOptions | quote }}}
- {name: SPRING_CONFIG_ADDITIONALLOCATION, value: /etc/ambit/settings/}
- {name: SERVER_ADDRESS, value: "0.0.0.0"}
- {name: SERVER_PORT, value: "8080"}
{{- range $name, $key := include "ambit.keys" . | fromYaml }}
- name: {{ include "ambit.keyVariable" $name }}
  valueFrom:
    secretKeyRef: {name: {{ include "ambit.keySecret" $ | quote }}, key: {{ $name | quote }}}
{{- end }}
{{- if .Values.database.url }}
- {name: AMBIT_DATABASE_URL, value: {{ .Values.database.url | quote }}}
- {name: AMBIT_DATABASE_USER, value: {{ .Values.database.user | quote }}}
{{- with .Values.database.existingSecret }}
- name: AMBIT_DATABASE_PASSWORD
  valueFrom:
    secretKeyRef: {name: {{ . | quote }}, key: {{ $.Values.database.passwordKey | quote }}}
{{- end }}
{{- /* Replicas find each other's addresses in the database, so a cluster forms before any pod is ready. */}}
- name: AMBIT_CLUSTER_HOST
  valueFrom:
    fieldRef: {fieldPath: status.podIP}
- {name: AMBIT_CLUSTER_PORT, value: {{ .Values.cluster.port | quote }}}
{{- if .Values.cluster.tlsSecret }}
- {name: AMBIT_CLUSTER_TLS_CERTIFICATE, value: /etc/ambit/tls/tls.crt}
- {name: AMBIT_CLUSTER_TLS_PRIVATEKEY, value: /etc/ambit/tls/tls.key}
- {name: AMBIT_CLUSTER_TLS_AUTHORITY, value: /etc/ambit/tls/ca.crt}
{{- end }}
{{- else }}
- {name: AMBIT_DATADIR, value: /data}
{{- end }}
{{- with .Values.extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end }}
