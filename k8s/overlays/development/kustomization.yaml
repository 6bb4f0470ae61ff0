# One small replica and its own PostgreSQL. The secrets are public, so never expose it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tintype-dev
resources:
  - namespace.yaml
  - postgres.yaml
  - ../../base
secretGenerator:
  - name: tintype
    literals:
      - api-keys=development
      - database-password=development
      - database-url=postgresql://tintype:development@postgres/tintype
patches:
  - target:
      kind: HorizontalPodAutoscaler
    patch: |
      - {op: replace, path: /spec/minReplicas, value: 1}
      - {op: replace, path: /spec/maxReplicas, value: 1}
  - target:
      kind: Deployment
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value:
          requests: {cpu: 250m, memory: 1Gi}
          limits: {cpu: "2", memory: 1Gi}
