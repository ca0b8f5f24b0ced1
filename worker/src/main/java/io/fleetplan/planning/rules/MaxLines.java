package io.fleetplan.planning.rules;

import io.fleetplan.Vehicle;
import io.fleetplan.model.Problem;
import io.fleetplan.model.VehicleType;
import io.fleetplan.planning.rules.Faults.Place;
import java.util.List;

/** {@code maxLines}. */
final class MaxLines implements Rule {
  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    if (vehicle.getMaxLines() != null) {
      place.notNegative("maxLines", vehicle.getMaxLines());
    }
  }

  @Override
  public List<Limit> limits(Problem problem) {
    boolean isSet = problem.types().stream().anyMatch(t -> t.maxLines() != VehicleType.ANY_LINES);
    return isSet ? List.of(new Lines(problem)) : List.of();
  }

  private static final class Lines extends Limit {
    Lines(Problem problem) {
      super(problem, "maxLines", "MAX_LINES_TOO_LOW");
    }

    @Override
    public double most(VehicleType type) {
      return type.maxLines() == VehicleType.ANY_LINES ? NONE : type.maxLines();
    }

    @Override
    public double perLine(int rate) {
      return 1;
    }

    @Override
    public Problem raised(Problem variant, double by) {
      // The cast of a sum too large for an int gives ANY_LINES.
      return Variants.withTypes(
          variant, type -> Variants.withLimits(type, type.limits(), (int) (type.maxLines() + by)));
    }
  }
}
