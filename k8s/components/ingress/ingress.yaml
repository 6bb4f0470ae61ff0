# URLs may have 32 KB and headers 16 KB, but ingress-nginx takes lines of 8 KB. No annotation changes
# that. Put this in the controller's ConfigMap:
#   large-client-header-buffers: "4 64k"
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
    # An answer may repeat 16 KB of Upload-Metadata. Some versions do not size the second by the first.
    nginx.ingress.kubernetes.io/proxy-buffer-size: 24k
    nginx.ingress.kubernetes.io/proxy-busy-buffers-size: 48k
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
