# A StatefulSet for its stable pod names alone. A worker that comes back under its old id has its
# open transaction aborted at once, rather than at a time-out that readers must wait for.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: fleetplan-worker
spec:
  # No replicas: the autoscaler sets them.
  serviceName: fleetplan-worker
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: fleetplan
  template:
    metadata:
      labels:
        app.kubernetes.io/name: fleetplan
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      # A Service's variables could be taken for settings, since both may begin with FLEETPLAN_.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: worker
          image: fleetplan
          args: [worker, --kafka-config=/etc/fleetplan/kafka.properties]
          envFrom:
            - configMapRef:
                name: fleetplan-worker
          env:
            - name: FLEETPLAN_WORKER_ID
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
          ports:
            - name: metrics
              containerPort: 9464
          startupProbe:
            httpGet: {path: /health/live, port: metrics}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: metrics}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: metrics}
            periodSeconds: 5
            timeoutSeconds: 5
          # A processor for each slot. No CPU limit: throttling costs a timed search its quality.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: credentials, mountPath: /etc/fleetplan, readOnly: true}
            # Kafka's compression libraries unpack native code here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: credentials
          secret:
            secretName: fleetplan-kafka
        - name: tmp
          emptyDir:
            sizeLimit: 64Mi
