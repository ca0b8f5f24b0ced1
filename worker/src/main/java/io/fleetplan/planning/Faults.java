package io.fleetplan.planning;

import static io.fleetplan.wire.Limits.MAX_ID_LENGTH;
import static io.fleetplan.wire.Limits.MAX_PROBLEMS;

import io.fleetplan.ResultProblem;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Collects the first faults of a request, and holds the rules for single values. */
final class Faults {
  /**
   * The largest cost or trip time. Soon above it a double skips whole numbers; below it no total
   * comes near to overflowing.
   */
  static final double MAX_MAGNITUDE = 1e15;

  private static final String LIMIT_EXCEEDED = "LIMIT_EXCEEDED";

  private final List<ResultProblem> found = new ArrayList<>();

  List<ResultProblem> list() {
    return found;
  }

  boolean isFull() {
    return found.size() >= MAX_PROBLEMS;
  }

  /** Both texts are made only for a fault, since a million sound rates must pass quickly. */
  Place at(Supplier<String> pathPrefix, Supplier<String> owner) {
    return new Place(pathPrefix, owner);
  }

  /** A record of the request, whose fields are being checked. */
  final class Place {
    private final Supplier<String> pathPrefix;
    private final Supplier<String> owner;

    private Place(Supplier<String> pathPrefix, Supplier<String> owner) {
      this.pathPrefix = pathPrefix;
      this.owner = owner;
    }

    void fault(String code, String field, String complaint) {
      if (!isFull()) {
        String message = Text.escape(field) + " of " + owner.get() + " " + complaint;
        found.add(new ResultProblem(code, pathPrefix.get() + field, message));
      }
    }

    void id(String field, String id) {
      int length = id.codePointCount(0, id.length());
      if (id.isBlank()) {
        fault("EMPTY_ID", field, "is empty. Give it a name.");
      } else if (length > MAX_ID_LENGTH) {
        overLimit(field, length, "characters", MAX_ID_LENGTH, "Shorten it.");
      }
    }

    void overLimit(String field, long count, String what, long limit, String remedy) {
      fault(
          LIMIT_EXCEEDED,
          field,
          "has %s %s, and the limit is %s. %s"
              .formatted(Numbers.grouped(count), what, Numbers.grouped(limit), remedy));
    }

    /** A cost, of either sign. */
    void signedAmount(String field, double value) {
      if (isFinite(field, value) && Math.abs(value) > MAX_MAGNITUDE) {
        fault(
            LIMIT_EXCEEDED,
            field,
            "is "
                + Numbers.plain(value)
                + ", and the limit is 1e15 either side of 0. Use a larger unit.");
      }
    }

    /** A time or a charge. */
    void amount(String field, double value) {
      if (value < 0) {
        notNegative(field, value);
      } else {
        signedAmount(field, value);
      }
    }

    void notNegative(String field, double value) {
      if (isFinite(field, value) && value < 0) {
        fault("NEGATIVE_NUMBER", field, "is " + Numbers.plain(value) + ". Use 0 or more.");
      }
    }

    void trips(String field, int value) {
      notNegative(field, value);
      if (value > Limits.MAX_TRIPS) {
        fault(
            LIMIT_EXCEEDED,
            field,
            "is %s, and the limit is %s. Count trips in batches, or split the line."
                .formatted(value, Numbers.grouped(Limits.MAX_TRIPS)));
      }
    }

    void within(String field, long value, long least, long most) {
      if (value < least || value > most) {
        String range =
            least + (most == Long.MAX_VALUE ? " or more" : " to " + Numbers.grouped(most));
        fault("OUT_OF_RANGE", field, "is " + value + ". Use " + range + ", or leave it out.");
      }
    }

    private boolean isFinite(String field, double value) {
      if (!Double.isFinite(value)) {
        fault("NOT_FINITE", field, "is " + value + ". Use a finite number.");
      }
      return Double.isFinite(value);
    }
  }
}
