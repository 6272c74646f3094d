global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: waypost
    metrics_path: /actuator/prometheus
    static_configs:
      - targets: ["waypost:8080"]
