{{- $keys := dict }}
{{- range $name, $key := include "ambit.keys" . | fromYaml }}
{{- $_ := set $keys $name (set $key "secret" (printf "${%s}" (include "ambit.keyVariable" $name))) }}
{{- end }}
{{- $ambit := dict }}
{{- with $keys }}
{{- $_ := set $ambit "security" (dict "keys" .) }}
{{- end }}
{{- with .Values.trackers }}
{{- $_ := set $ambit "trackers" . }}
{{- end -}}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "ambit.metadata" . | nindent 2 }}
data:
  application.yaml: |
    {{- mergeOverwrite (deepCopy .Values.settings) (dict "ambit" $ambit) | toYaml | nindent 4 }}
