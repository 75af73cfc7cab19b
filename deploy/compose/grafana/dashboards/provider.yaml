apiVersion: 1
providers:
  - name: PelletTwin
    type: file
    options: { path: /etc/grafana/provisioning/dashboards }
