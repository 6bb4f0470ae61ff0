# An example to copy: set the image here, and the Gateway and the host in the route.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tintype
resources:
  - ../../base
components:
  # Or ../../components/ingress.
  - ../../components/gateway
  - ../../components/monitoring
images:
  - name: tintype
    newName: registry.example.org/tintype
