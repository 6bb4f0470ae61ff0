apiVersion: v1
kind: Service
{{ include "tintype.metadata" (dict "root" . "annotations" .Values.service.annotations) }}
spec:
  selector:
    {{- include "tintype.selector" . | nindent 4 }}
  ports:
    - name: http
      port: 80
      targetPort: http
    - name: management
      port: 8081
      targetPort: management
