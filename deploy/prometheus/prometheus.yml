global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: repfarm
    authorization:
      # A copy of the coordinator's viewer.token, which can read and do nothing else.
      credentials_file: /run/repfarm/viewer.token
    static_configs:
      # With a standby, list both coordinators, and not the proxy in front of them.
      - targets: ["coordinator:8080"]
