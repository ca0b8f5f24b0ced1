apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: fleetplan-worker
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: fleetplan
  podMetricsEndpoints:
    - {port: metrics, path: /metrics, interval: 15s}
