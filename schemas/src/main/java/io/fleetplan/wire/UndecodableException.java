package io.fleetplan.wire;

import java.util.Locale;
import org.apache.kafka.common.errors.SerializationException;

/** The bytes are not the expected message, and trying again will not change that. */
public final class UndecodableException extends SerializationException {
  private static final long serialVersionUID = 1L;

  /** Messages quote schemas that anyone may have written, and end up in headers and logs. */
  private static final int MAX_MESSAGE_LENGTH = 600;

  /** Why a record could not be decoded. */
  public enum Reason {
    /** The value is null or has no bytes. */
    EMPTY,
    /** The value is in none of the wire formats. */
    UNKNOWN_FORMAT,
    /** The fingerprint or registry id names no known schema. */
    UNKNOWN_SCHEMA,
    /** The writer's schema cannot be read as the expected message. */
    INCOMPATIBLE_SCHEMA,
    /** The value needs a schema registry, and none is configured. */
    NO_REGISTRY,
    /** The bytes do not match the writer's schema. */
    MALFORMED,
    /** The message is beyond the contract's limits. A worker answers such a request INVALID. */
    TOO_LARGE;

    /** The name used in headers and metrics. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Reason reason;

  UndecodableException(Reason reason, String message) {
    super(
        message.length() <= MAX_MESSAGE_LENGTH
            ? message
            : message.substring(0, MAX_MESSAGE_LENGTH) + "...");
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
