# Helm reads no file outside its chart, so the one copy of these is here, for components/monitoring too.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - alerts.yaml
configMapGenerator:
  - name: tintype-dashboard
    files:
      - tintype.json=dashboard.json
    options:
      disableNameSuffixHash: true
      labels:
        grafana_dashboard: "1"
