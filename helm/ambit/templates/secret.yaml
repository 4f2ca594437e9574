{{- $keys := include "ambit.keys" . | fromYaml }}
{{- if and $keys (not .Values.auth.existingSecret) }}
{{- /* Only an upgrade has keys to keep, so rendering a first release asks no cluster. */}}
{{- $present := dict }}
{{- if .Release.IsUpgrade }}
{{- $present = (lookup "v1" "Secret" .Release.Namespace (include "ambit.fullname" .)).data | default dict }}
{{- end -}}
apiVersion: v1
kind: Secret
metadata:
  {{- include "ambit.metadata" . | nindent 2 }}
type: Opaque
data:
  {{- range $name, $key := $keys }}
  {{ $name | quote }}: {{ get $present $name | default (randAlphaNum 43 | b64enc) | quote }}
  {{- end }}
{{- end }}
