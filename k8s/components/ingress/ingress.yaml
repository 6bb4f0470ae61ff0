apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: tintype
  annotations:
    # Uploads stream through, and Tintype applies its own size limit to each file.
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-http-version: "1.1"
    # An upload may wait 120 s for a worker and then decode for 20 s.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "180"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [images.example.org]
      secretName: tintype-tls
  rules:
    - host: images.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: tintype
                port:
                  name: http
