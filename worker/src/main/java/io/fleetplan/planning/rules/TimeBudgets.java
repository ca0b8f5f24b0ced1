package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.VehicleType;
import io.fleetplan.planning.rules.Faults.Place;
import java.util.List;

/** {@code availableTime}, and beyond it {@code maxOvertime} at {@code overtimeCost}. */
final class TimeBudgets implements Rule {
  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    place.notNegative("availableTime", vehicle.getAvailableTime());
    place.notNegative("maxOvertime", vehicle.getMaxOvertime());
    place.amount("overtimeCost", vehicle.getOvertimeCost());
    if (vehicle.getOvertimeCost() > 0 && vehicle.getMaxOvertime() == 0) {
      place.noEffect("overtimeCost", "Set maxOvertime to allow overtime.");
    }
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    place.amount("time", rate.getTime());
  }

  @Override
  public List<Limit> limits(Problem problem) {
    return List.of(new Time(problem));
  }

  private static final class Time extends Limit {
    Time(Problem problem) {
      super(problem, "availableTime", NOT_ENOUGH_TIME);
    }

    @Override
    public double most(VehicleType type) {
      return type.mostTime();
    }

    @Override
    public double perTrip(int rate) {
      return problem.rates().value(Column.TIME, rate);
    }

    @Override
    public double perLine(int rate) {
      return problem.rates().value(Column.SETUP_TIME, rate);
    }

    @Override
    public Problem raised(Problem variant, double by) {
      return Variants.withTypes(
          variant, type -> Variants.withTime(type, Math.min(most(type) + by, AMPLE), 0, 0));
    }

    @Override
    public Problem priced(Problem variant, double mostExcess) {
      return Variants.withTypes(
          Variants.withCosts(variant, rate -> 0, type -> 0),
          type -> Variants.withTime(type, most(type), mostExcess, 1));
    }
  }
}
