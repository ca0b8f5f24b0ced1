apiVersion: 1
providers:
  - name: fleetplan
    type: file
    options:
      path: /etc/grafana/dashboards
