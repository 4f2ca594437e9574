{{- if .Values.networkPolicy.enabled -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "ambit.metadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "ambit.selector" . | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: 8080
      {{- with .Values.networkPolicy.from }}
      from:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    {{- if .Values.database.url }}
    - ports:
        - port: {{ .Values.cluster.port }}
      from:
        - podSelector:
            matchLabels:
              {{- include "ambit.selector" . | nindent 14 }}
    {{- end }}
{{- end }}
