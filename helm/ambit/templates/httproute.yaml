{{- /* An upgrade with --reuse-values may have no httpRoute at all. */}}
{{- $route := .Values.httpRoute | default dict }}
{{- if $route.enabled }}
{{- if not $route.parentRefs }}
{{- fail "An HTTPRoute needs httpRoute.parentRefs, such as [{name: my-gateway}]." }}
{{- end -}}
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  {{- include "ambit.metadata" . | nindent 2 }}
  {{- with $route.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  parentRefs:
    {{- toYaml $route.parentRefs | nindent 4 }}
  {{- with $route.hostnames }}
  hostnames:
    {{- toYaml . | nindent 4 }}
  {{- end }}
  rules:
    - matches:
        - path: {type: PathPrefix, value: /}
      backendRefs:
        - name: {{ include "ambit.fullname" . }}
          port: {{ .Values.service.port }}
      {{- with $route.timeout }}
      timeouts:
        request: {{ . }}
      {{- end }}
{{- end }}
