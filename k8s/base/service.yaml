apiVersion: v1
kind: Service
metadata:
  name: tintype
  labels:
    app.kubernetes.io/name: tintype
spec:
  selector:
    app.kubernetes.io/name: tintype
  ports:
    - name: http
      port: 80
      targetPort: http
    - name: management
      port: 8081
      targetPort: management
