# An example to copy: set the image here, and the host in the Ingress.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tintype
resources:
  - ../../base
components:
  - ../../components/ingress
  - ../../components/monitoring
images:
  - name: tintype
    newName: registry.example.org/tintype
