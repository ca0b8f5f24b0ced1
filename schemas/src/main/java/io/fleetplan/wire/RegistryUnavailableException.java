package io.fleetplan.wire;

import org.apache.kafka.common.errors.RetriableException;

/**
 * The schema registry is away, refuses the credentials, or lacks a schema that replies need. The
 * record is not at fault: keep it, and try again.
 */
public final class RegistryUnavailableException extends RetriableException {
  private static final long serialVersionUID = 1L;

  RegistryUnavailableException(String message) {
    super(message);
  }

  RegistryUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
