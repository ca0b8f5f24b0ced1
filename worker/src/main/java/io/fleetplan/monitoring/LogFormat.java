package io.fleetplan.monitoring;

/** How a line of the log is written. */
public enum LogFormat {
  PLAIN,
  JSON
}
