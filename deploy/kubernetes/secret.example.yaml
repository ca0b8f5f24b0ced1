# Copy this file to a place outside the repository, fill it in, and apply it.
apiVersion: v1
kind: Secret
metadata:
  name: fleetplan-kafka
stringData:
  # For the workers. The schema registry's settings may stand here too.
  kafka.properties: |
    security.protocol=SASL_SSL
    sasl.mechanism=SCRAM-SHA-512
    sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required username="fleetplan" password="CHANGE-ME";
  # For KEDA, which only reads the group's lag.
  tls: enable
  sasl: scram_sha512
  username: fleetplan
  password: CHANGE-ME
