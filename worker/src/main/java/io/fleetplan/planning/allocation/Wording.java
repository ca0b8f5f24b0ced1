package io.fleetplan.planning.allocation;

import static io.fleetplan.text.Text.count;
import static io.fleetplan.text.Text.quote;

import io.fleetplan.ResultProblem;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Row;
import io.fleetplan.model.Shortage;
import io.fleetplan.model.VehicleType;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Diagnosis} into words. */
final class Wording {
  /** The significant digits of an amount by which to raise a limit. */
  static final int DIGITS = 3;

  /** Those of a raised limit, in which the rise must still show. */
  private static final int LIMIT_DIGITS = 6;

  private static final int MOST_NAMED = 10;

  private final Problem problem;
  private final List<Limit> limits;
  private final List<Deficit> deficits;
  private final @Nullable Shortage shortage;

  Wording(
      Problem problem, List<Limit> limits, List<Deficit> deficits, @Nullable Shortage shortage) {
    this.problem = problem;
    this.limits = limits;
    this.deficits = deficits;
    this.shortage = shortage;
  }

  /**
   * A limit that a plan was found to exceed.
   *
   * @param alongWith the other limits that the same plan exceeds
   */
  ResultProblem measured(Excess excess, List<Limit> alongWith) {
    Limit limit = excess.limit();
    String moves = alongWith.stream().anyMatch(other -> other.isFloor) ? " changes" : " rises";
    String also =
        alongWith.isEmpty()
            ? ""
            : ", if " + fields(alongWith) + moves + " too, as said beside this";
    if (limit.isFloor) {
      return floorTooHigh(excess, also);
    }
    String figure;
    if (limit.isShared) {
      figure =
          "about %s. A schedule exists with a limit of %s"
              .formatted(
                  Numbers.roughly(excess.total()),
                  atLeast(limit.mostOfFleet() + excess.total(), LIMIT_DIGITS));
    } else if (limit.isTime()) {
      figure =
          "about %s in all. A schedule exists with %s"
              .formatted(Numbers.roughly(excess.total()), additions(excess));
    } else {
      figure =
          "up to %s a vehicle. A schedule exists with %s"
              .formatted(atLeast(excess.worst(), DIGITS), additions(excess));
    }

    return reason(limit, figure + also);
  }

  private ResultProblem floorTooHigh(Excess excess, String also) {
    Limit limit = excess.limit();
    String field = Text.escape(limit.field);
    if (limit.field.equals(Row.MUST_RUN.name())) {
      return new ResultProblem(
          "CANNOT_ALL_RUN",
          "vehicles",
          "Not every vehicle with mustRun can run. A schedule exists if some of them may stay idle%s. Take mustRun from some, or add work."
              .formatted(also));
    }
    return new ResultProblem(
        code(limit.field) + "_TOO_HIGH",
        limit.isShared ? limit.field : "vehicles",
        "No way of sharing out the work reaches %s. A schedule exists with %s%s. Lower it, or let the lines take more trips."
            .formatted(
                field,
                limit.isShared
                    ? atLeast(excess.total(), LIMIT_DIGITS) + " less"
                    : additions(excess),
                also));
  }

  /** Without a plan to measure. */
  List<ResultProblem> unmeasured() {
    if (!deficits.isEmpty()) {
      return deficits.stream()
          .map(
              deficit ->
                  reason(
                      deficit.limit(),
                      "at least %s in all (%s needed, %s there)"
                          .formatted(
                              Numbers.roughly(deficit.needed() - deficit.allowed()),
                              Numbers.rounded(deficit.needed()),
                              Numbers.rounded(deficit.allowed()))))
          .toList();
    }
    Limit time = limits.get(0);
    if (shortage != null) {
      return List.of(reason(time, "about " + Numbers.roughly(shortage.missingTime()) + " in all"));
    }
    return List.of(
        new ResultProblem(
            limits.size() == 1 ? "TRIPS_DO_NOT_FIT" : "LIMITS_CONFLICT",
            "vehicles",
            "No way of sharing out whole trips keeps within %s. A longer time limit may show by how much. %s"
                .formatted(
                    fields(limits),
                    limits.stream().anyMatch(limit -> limit.isFloor)
                        ? "Raise the limits, or lower the minimums."
                        : remedy(limits.size() == 1))));
  }

  private ResultProblem reason(Limit limit, String figure) {
    String code = limit.isTime() ? "NOT_ENOUGH_TIME" : code(limit.field) + "_TOO_LOW";
    String path = "vehicles";
    String opening;
    List<Integer> lines = linesShortOf(limit);
    if (limit.isShared) {
      path = limit.field;
      opening =
          "The fleet cannot do the work within its shared limit of "
              + Numbers.plain(limit.mostOfFleet());
    } else if (!limit.isTime()) {
      opening = "The vehicles cannot do the work within their own limits";
    } else if (lines != null) {
      path = "lines";
      opening = lackOfTime(lines);
    } else {
      code = "TRIPS_DO_NOT_FIT";
      opening = "No way of sharing out whole trips keeps every vehicle within its time";
    }
    return new ResultProblem(
        code,
        path,
        "%s: %s is short by %s. %s"
            .formatted(opening, Text.escape(limit.field), figure, remedy(limit.isTime())));
  }

  /** The start of a code: SHARED_LIMIT from sharedLimits.km, for example. */
  private static String code(String field) {
    String singular = field.replaceFirst("(?s)s\\..*", "");
    return singular.replaceAll("(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
  }

  /** The lines that lack time even if trips could be split, if any are known. */
  private @Nullable List<Integer> linesShortOf(Limit limit) {
    return deficits.stream()
        .filter(deficit -> deficit.limit() == limit)
        .map(Deficit::lines)
        .findAny()
        .orElse(shortage == null ? null : shortage.lines());
  }

  private String lackOfTime(List<Integer> lines) {
    List<VehicleType> able =
        Deficit.typesAbleToRun(problem, lines).stream().map(problem.types()::get).toList();
    return "The trips of %s (%s) need more time than the %s able to run them (%s) can give%s"
        .formatted(
            count(lines.size(), "line"),
            Text.quoteAll(lines.stream().map(line -> problem.lines().get(line).id()).toList()),
            count(able.stream().mapToInt(VehicleType::size).sum(), "vehicle"),
            Text.quoteAll(able.stream().map(VehicleType::id).distinct().toList()),
            able.stream().anyMatch(type -> type.maxOvertime() > 0) ? ", overtime included" : "");
  }

  /** The largest first, and then one figure that is enough for all the rest. */
  private String additions(Excess excess) {
    List<Double> byType = excess.byType();
    List<Integer> types =
        IntStream.range(0, byType.size())
            .filter(type -> byType.get(type) > 0)
            .boxed()
            .sorted((one, other) -> Double.compare(byType.get(other), byType.get(one)))
            .toList();
    List<String> parts = new ArrayList<>();
    String more = excess.limit().isFloor ? " less for " : " more for ";
    for (int index : types.subList(0, Math.min(types.size(), MOST_NAMED))) {
      VehicleType type = problem.types().get(index);
      String each = type.size() > 1 ? "each " : "";
      parts.add(atLeast(byType.get(index), DIGITS) + more + each + quote(type.label()));
    }
    if (types.size() > MOST_NAMED) {
      parts.add(
          "and "
              + atLeast(byType.get(types.get(MOST_NAMED)), DIGITS)
              + more
              + "each of the others");
    }
    return String.join(", ", parts);
  }

  private String remedy(boolean lacksTime) {
    boolean hasDemand = problem.lines().stream().anyMatch(line -> line.demand() != null);
    return "%s, or set unservedCost%s on the lines to get the best partial plan."
        .formatted(
            lacksTime ? "Add time or vehicles" : "Raise the limit",
            hasDemand ? " and unservedDemandCost" : "");
  }

  private static String fields(List<Limit> some) {
    String first =
        some.stream()
            .limit(MOST_NAMED)
            .map(limit -> Text.escape(limit.field))
            .collect(Collectors.joining(" and "));
    return some.size() > MOST_NAMED ? first + " and the other limits" : first;
  }

  /** Rounded up to these significant digits or to a whole number, so that it is still enough. */
  private static String atLeast(double amount, int digits) {
    BigDecimal exact = new BigDecimal(amount, Excess.NOISELESS);
    int kept = Math.max(digits, exact.precision() - exact.scale());
    return Numbers.plain(exact.round(new MathContext(kept, RoundingMode.CEILING)));
  }
}
