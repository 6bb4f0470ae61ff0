# Needs the Gateway API, and a Gateway that admits routes from this namespace.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - route.yaml
  - network-policy.yaml
