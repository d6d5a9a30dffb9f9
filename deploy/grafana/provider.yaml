apiVersion: 1
providers:
  - name: repfarm
    type: file
    options: {path: /etc/grafana/dashboards}
