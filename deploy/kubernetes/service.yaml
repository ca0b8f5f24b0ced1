# A StatefulSet needs a headless Service. The workers take no traffic through it.
apiVersion: v1
kind: Service
metadata:
  name: fleetplan-worker
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: fleetplan
  ports:
    - {name: metrics, port: 9464, targetPort: metrics}
