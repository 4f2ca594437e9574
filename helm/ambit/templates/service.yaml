apiVersion: v1
kind: Service
metadata:
  {{- include "ambit.metadata" . | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "ambit.selector" . | nindent 4 }}
  ports:
    - name: http
      port: {{ .Values.service.port }}
      targetPort: http
      {{- if eq (include "ambit.scheme" .) "HTTPS" }}
      appProtocol: https
      {{- end }}
