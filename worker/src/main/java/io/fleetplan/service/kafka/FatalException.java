package io.fleetplan.service.kafka;

import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.OffsetMetadataTooLarge;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;

/** A state that a worker cannot leave by trying again. The message names the remedy. */
public final class FatalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FatalException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public static FatalException fenced(Throwable cause) {
    return new FatalException(
        "This worker was fenced: another has started with the same id."
            + " Give each worker a --worker-id of its own.",
        cause);
  }

  public static void throwIfHopeless(Throwable failure) {
    FatalException fatal = recognize(failure);
    if (fatal != null) {
      throw fatal;
    }
  }

  /** Null unless the failure is a known kind that no retry mends. */
  public static @Nullable FatalException recognize(Throwable failure) {
    if (Causes.include(failure, FatalException.class)) {
      return failure instanceof FatalException fatal ? fatal : recognizeCause(failure);
    }
    if (Causes.include(failure, FencedInstanceIdException.class)) {
      return fenced(failure);
    }
    if (Causes.include(failure, AuthenticationException.class)) {
      return of(
          "Authentication with Kafka failed",
          failure,
          "Check the credentials and certificates in --kafka-config.");
    }
    if (Causes.include(failure, AuthorizationException.class)) {
      return of(
          "This worker is not authorized", failure, "Grant the ACLs listed in docs/settings.md.");
    }
    if (Causes.include(failure, OffsetMetadataTooLarge.class)) {
      return of(
          "The broker refuses the offset metadata",
          failure,
          "Set its offset.metadata.max.bytes to 4096 or more.");
    }
    if (Causes.include(failure, UnsupportedVersionException.class)) {
      return of("The broker is too old", failure, "Use Kafka 2.8 or later.");
    }
    return null;
  }

  public static FatalException of(String what, Throwable cause, String remedy) {
    return new FatalException(what + " (" + Causes.rootMessage(cause) + "). " + remedy, cause);
  }

  private static @Nullable FatalException recognizeCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? null : recognize(cause);
  }
}
