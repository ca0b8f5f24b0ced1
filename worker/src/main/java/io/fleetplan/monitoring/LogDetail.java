package io.fleetplan.monitoring;

/** How much is logged. Only {@code DEBUG} lets the Kafka client speak. */
public enum LogDetail {
  ERROR,
  WARN,
  INFO,
  DEBUG
}
