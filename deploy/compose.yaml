# A whole installation on one machine, for trying fleetplan out:
#   docker compose -f deploy/compose.yaml up --build --scale worker=3
services:
  kafka:
    image: apache/kafka:4.4.0
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      # Clients on the host and clients in containers reach the broker under different names.
      KAFKA_LISTENERS: HOST://:9092,CONTAINERS://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,CONTAINERS://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTAINERS:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"

  # No port is published and no name is fixed, so that --scale works. It waits for Kafka by itself.
  worker:
    image: fleetplan:2.0.0
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    depends_on:
      - kafka
    environment:
      FLEETPLAN_BOOTSTRAP_SERVERS: kafka:19092
      FLEETPLAN_PARTITIONS: "12"
      FLEETPLAN_SLOTS: "2"
      FLEETPLAN_GRACE_PERIOD: 25s
      FLEETPLAN_LOG_FORMAT: plain
    stop_grace_period: 35s
    restart: unless-stopped
    mem_limit: 2g
    read_only: true
    # Kafka's compression libraries unpack native code here, and run it.
    tmpfs:
      - /tmp:exec,mode=1777
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

  prometheus:
    image: prom/prometheus:v3.5.0
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./prometheus:/etc/prometheus:ro

  grafana:
    image: grafana/grafana:12.1.0
    ports:
      - 127.0.0.1:3000:3000
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/fleetplan.json
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/fleetplan.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/fleetplan.yaml:ro
      - ./grafana/fleetplan.json:/etc/grafana/dashboards/fleetplan.json:ro
