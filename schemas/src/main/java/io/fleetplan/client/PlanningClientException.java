package io.fleetplan.client;

import org.apache.kafka.common.KafkaException;

/** A call of the {@link PlanningClient} failed. The message gives the cause and the remedy. */
public final class PlanningClientException extends KafkaException {
  private static final long serialVersionUID = 1L;

  PlanningClientException(String message) {
    super(message);
  }

  PlanningClientException(String message, Throwable cause) {
    super(message, cause);
  }
}
