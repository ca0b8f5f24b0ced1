package io.fleetplan.planning.rules;

import static io.fleetplan.wire.Limits.MAX_ID_LENGTH;
import static io.fleetplan.wire.Limits.MAX_PROBLEMS;

import io.fleetplan.ResultProblem;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Collects the first faults and notices of a request, and holds the rules for single values. */
public final class Faults {
  /**
   * The largest cost or trip time. Soon above it a double skips whole numbers; below it no total
   * comes near to overflowing.
   */
  static final double MAX_MAGNITUDE = 1e15;

  /** More than all the trips of any valid request can take, so it stands for any larger limit. */
  public static final double AMPLE = 2 * MAX_MAGNITUDE * Limits.MAX_TRIPS * Limits.MAX_LINES;

  /** Of notices with one code. */
  private static final int MOST_ALIKE = 10;

  private static final String LIMIT_EXCEEDED = "LIMIT_EXCEEDED";

  private final List<ResultProblem> found = new ArrayList<>();
  private final List<ResultProblem> notices = new ArrayList<>();

  /** None if the request is valid. */
  public List<ResultProblem> list() {
    return found;
  }

  /** Of what is valid but probably not meant. */
  public List<ResultProblem> notices() {
    return notices;
  }

  public boolean isFull() {
    return found.size() >= MAX_PROBLEMS;
  }

  public Place request() {
    return new Place(() -> "", () -> "the request");
  }

  public Place options() {
    return new Place(() -> "options.", () -> "the options");
  }

  public static boolean isAmount(double value) {
    return value >= 0 && value <= MAX_MAGNITUDE;
  }

  /** Sorted, since a map's order depends on how the request travelled. */
  static <V> List<String> keysWhere(Map<String, V> map, Predicate<V> test) {
    List<String> keys = new ArrayList<>();
    for (Map.Entry<String, V> entry : map.entrySet()) {
      if (test.test(entry.getValue())) {
        keys.add(entry.getKey());
      }
    }
    keys.sort(null);
    return keys;
  }

  /** A record of the request, whose fields are being checked. */
  public final class Place {
    // Both texts are made only for a fault, since a million sound rates must pass quickly.
    private final Supplier<String> pathPrefix;
    private final Supplier<String> owner;

    private Place(Supplier<String> pathPrefix, Supplier<String> owner) {
      this.pathPrefix = pathPrefix;
      this.owner = owner;
    }

    /** An item of one of its lists. */
    public Place item(String list, int index, String noun, String id) {
      return new Place(
          () -> pathPrefix.get() + list + "[" + index + "].", () -> noun + " " + Text.quote(id));
    }

    /** A rate of this vehicle. */
    public Place rate(String line) {
      return new Place(
          () -> pathPrefix.get() + "rates." + Limits.shortId(line) + ".",
          () -> owner.get() + " on line " + Text.quote(line));
    }

    public void fault(String code, String field, String complaint) {
      if (!isFull()) {
        found.add(problem(code, field, complaint));
      }
    }

    /** For a field that is refused wherever it is set, and so is named only where it first is. */
    public void firstFault(String code, String field, String complaint) {
      if (found.stream()
          .noneMatch(
              other -> other.getCode().equals(code) && other.getPath().endsWith("." + field))) {
        fault(code, field, complaint);
      }
    }

    void notice(String code, String field, String remark) {
      if (notices.stream().filter(other -> other.getCode().equals(code)).count() < MOST_ALIKE) {
        notices.add(problem(code, field, remark));
      }
    }

    void noEffect(String field, String remedy) {
      notice("NO_EFFECT", field, "has no effect. " + remedy);
    }

    private ResultProblem problem(String code, String field, String complaint) {
      String message = Text.escape(field) + " of " + owner.get() + " " + complaint;
      return new ResultProblem(code, pathPrefix.get() + field, message);
    }

    public void id(String field, String id) {
      int length = id.codePointCount(0, id.length());
      if (id.isBlank()) {
        fault("EMPTY_ID", field, "is empty. Give it a name.");
      } else if (length > MAX_ID_LENGTH) {
        overLimit(field, length, "characters", MAX_ID_LENGTH, "Shorten it.");
      }
    }

    public void overLimit(String field, long count, String what, long limit, String remedy) {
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

    public void notNegative(String field, double value) {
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

    public void within(String field, long value, long least, long most) {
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
