{{- if .Values.ingress.enabled }}
{{- $host := required "An Ingress needs ingress.host." .Values.ingress.host }}
{{- $timeout := .Values.ingress.timeoutSeconds | int | toString }}
{{- $nginx := dict
  "nginx.ingress.kubernetes.io/backend-protocol" (include "ambit.scheme" .)
  "nginx.ingress.kubernetes.io/proxy-read-timeout" $timeout
  "nginx.ingress.kubernetes.io/proxy-send-timeout" $timeout
  "nginx.ingress.kubernetes.io/proxy-body-size" .Values.ingress.bodySize
  "nginx.ingress.kubernetes.io/proxy-request-buffering" "off" -}}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "ambit.metadata" . | nindent 2 }}
  annotations:
    {{- mergeOverwrite $nginx .Values.ingress.annotations | toYaml | nindent 4 }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - hosts: [{{ $host | quote }}]
      secretName: {{ . | quote }}
  {{- end }}
  rules:
    - host: {{ $host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "ambit.fullname" . }}
                port:
                  name: http
{{- end }}
