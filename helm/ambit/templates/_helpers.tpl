{{- define "ambit.name" -}}
{{ .Values.nameOverride | default .Chart.Name | trunc 63 | trimSuffix "-" }}
{{- end }}

{{- define "ambit.fullname" -}}
{{- $name := include "ambit.name" . }}
{{- $joined := ternary .Release.Name (printf "%s-%s" .Release.Name $name) (contains $name .Release.Name) -}}
{{ .Values.fullnameOverride | default $joined | trunc 63 | trimSuffix "-" }}
{{- end }}

{{- define "ambit.selector" -}}
app.kubernetes.io/name: {{ include "ambit.name" . | quote }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "ambit.labels" -}}
{{ include "ambit.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end }}

{{/* Every object has the same name. Its labels come last, so that a template can add more. */}}
{{- define "ambit.metadata" -}}
name: {{ include "ambit.fullname" . }}
namespace: {{ .Release.Namespace | quote }}
labels:
  {{- include "ambit.labels" . | nindent 2 }}
{{- end }}

{{/* The API keys by name, with the one for Prometheus. */}}
{{- define "ambit.keys" -}}
{{- $keys := deepCopy (.Values.auth.keys | default dict) }}
{{- if .Values.serviceMonitor.enabled }}
{{- $keys = merge $keys (dict "metrics" (dict "role" "read")) }}
{{- end }}
{{- toYaml $keys }}
{{- end }}

{{- define "ambit.keySecret" -}}
{{ .Values.auth.existingSecret | default (include "ambit.fullname" .) }}
{{- end }}

{{/* The variable that carries a key's secret. It is outside AMBIT_, where Spring would take it for a setting. */}}
{{- define "ambit.keyVariable" -}}
API_KEY_{{ . | upper | replace "-" "_" }}
{{- end }}

{{/* Settings as lines of NAME=value, named as variables are, whether they were nested or dotted. */}}
{{- define "ambit.flattened" -}}
{{- range $key, $value := .settings }}
{{- $name := printf "%s%s" $.prefix ($key | upper | replace "-" "" | replace "." "_") }}
{{- if kindIs "map" $value }}
{{- include "ambit.flattened" (dict "prefix" (print $name "_") "settings" $value) }}
{{- else }}
{{ $name }}={{ $value }}
{{- end }}
{{- end }}
{{- end }}

{{/* HTTPS if settings or extraEnv turn server.ssl on, and otherwise HTTP. */}}
{{- define "ambit.scheme" -}}
{{- $lines := include "ambit.flattened" (dict "prefix" "" "settings" .Values.settings) }}
{{- range .Values.extraEnv }}
{{- $lines = printf "%s\n%s=%v" $lines .name .value }}
{{- end }}
{{- $on := and (regexMatch "(?m)^SERVER_SSL_" $lines) (not (regexMatch "(?mi)^SERVER_SSL_ENABLED=false$" $lines)) }}
{{- if and $on (regexMatch "(?mi)^SERVER_SSL_CLIENT_?AUTH=need$" $lines) }}
{{- fail "The kubelet's probes have no client certificate. Set server.ssl.client-auth to want, or check certificates at a proxy." }}
{{- end }}
{{- ternary "HTTPS" "HTTP" $on }}
{{- end }}
