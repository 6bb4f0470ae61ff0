apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - autoscaler.yaml
  - disruption-budget.yaml
  - network-policy.yaml
# The generated name holds a hash, so a changed setting rolls the pods.
configMapGenerator:
  - name: tintype
    envs:
      - settings.env
