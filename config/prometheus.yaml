# For compose.yaml.
global:
  scrape_interval: 15s
  evaluation_interval: 15s
rule_files:
  - /tmp/alerts.yaml
scrape_configs:
  - job_name: tintype
    static_configs:
      - targets: ["tintype:8081"]
