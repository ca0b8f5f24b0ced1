# kubectl apply -k deploy/kubernetes, once the Secret of secret.example.yaml exists.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - statefulset.yaml
  - service.yaml
  - disruption-budget.yaml
  - pod-monitor.yaml # needs the Prometheus Operator
  - autoscaler.yaml # needs KEDA

images:
  - name: fleetplan
    newName: registry.example.com/fleetplan
    newTag: 2.0.0

configMapGenerator:
  - name: fleetplan-worker
    literals:
      - FLEETPLAN_BOOTSTRAP_SERVERS=kafka.example.com:9093
      # autoscaler.yaml repeats these three.
      - FLEETPLAN_TOPIC_PREFIX=planning
      - FLEETPLAN_PARTITIONS=12
      - FLEETPLAN_SLOTS=2
      # terminationGracePeriodSeconds in statefulset.yaml is 10 s longer.
      - FLEETPLAN_GRACE_PERIOD=25s
