package io.fleetplan.problems;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Row;
import io.fleetplan.model.Row.Term;
import io.fleetplan.model.Row.Use;
import io.fleetplan.model.VehicleType;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A type's rows as the fields of a request, for the code that judges the solver by those. */
public final class TypeFields {
  static final int ANY_LINES = Integer.MAX_VALUE;

  private TypeFields() {}

  public static int maxLines(VehicleType type) {
    return type.limits().stream()
        .filter(row -> row.perSetup().equals(Term.ONE))
        .mapToInt(row -> (int) row.ceiling())
        .findAny()
        .orElse(ANY_LINES);
  }

  public static Amounts limits(VehicleType type) {
    return byResource(type, "limits.", Row::ceiling);
  }

  public static Amounts minimums(VehicleType type) {
    return byResource(type, "minimums.", Row::floor);
  }

  public static double minTime(VehicleType type) {
    return type.limits().stream()
        .filter(row -> row.name().equals("minTime"))
        .mapToDouble(Row::floor)
        .sum();
  }

  public static boolean mustRun(VehicleType type) {
    return type.limits().contains(Row.MUST_RUN);
  }

  private static Amounts byResource(VehicleType type, String field, ToDoubleFunction<Row> side) {
    Map<Integer, Double> byResource = new HashMap<>();
    for (Row row : type.limits()) {
      if (row.perTrip() instanceof Use use && row.name().startsWith(field)) {
        byResource.put(use.resource(), side.applyAsDouble(row));
      }
    }
    return Amounts.of(byResource);
  }
}
