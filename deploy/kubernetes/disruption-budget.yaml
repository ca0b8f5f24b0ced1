apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fleetplan-worker
spec:
  maxUnavailable: 1
  # Workers are not ready while Kafka is away, which must not block the draining of a node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: fleetplan
