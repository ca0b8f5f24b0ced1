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
    ssl.truststore.type=PEM
    ssl.truststore.location=/etc/fleetplan/ca
  # For both: the authority that signed the brokers' certificates. If it is a public one, delete
  # this, the two truststore lines above, and the `ca` line in autoscaler.yaml.
  ca: |
    -----BEGIN CERTIFICATE-----
    CHANGE-ME
    -----END CERTIFICATE-----
  # For KEDA, which only reads the group's lag.
  tls: enable
  sasl: scram_sha512
  username: fleetplan
  password: CHANGE-ME
