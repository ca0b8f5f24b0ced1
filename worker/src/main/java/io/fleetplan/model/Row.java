package io.fleetplan.model;

/**
 * A limit on a sum over one duty. With {@code x} the trips at each rate, a vehicle that runs at all
 * keeps {@code floor <= perVehicle + sum perSetup [x > 0] + sum perTrip x <= ceiling}.
 *
 * @param name the request's field, such as {@code limits.km}. Rows of one name have the same terms,
 *     and each has either a floor or a ceiling
 */
public record Row(
    String name, double floor, double ceiling, double perVehicle, Term perSetup, Term perTrip) {

  public static final double NO_CEILING = Double.POSITIVE_INFINITY;

  /** The one row that holds for an idle vehicle too, which therefore breaks it. */
  public static final Row MUST_RUN = new Row("mustRun", 1, NO_CEILING, 0, Term.ZERO, Term.ONE);

  /** An amount for each rate. Rows are compared, so a term is a constant or a record. */
  public interface Term {
    Term ZERO = (rates, rate) -> 0;
    Term ONE = (rates, rate) -> 1;

    double at(RateTable rates, int rate);
  }

  /** What one trip uses of a resource. */
  public record Use(int resource) implements Term {
    @Override
    public double at(RateTable rates, int rate) {
      return rates.use(rate, resource);
    }
  }

  /** What a vehicle uses of a resource for running a line at all. */
  public record SetupUse(int resource) implements Term {
    @Override
    public double at(RateTable rates, int rate) {
      return rates.setupUse(rate, resource);
    }
  }

  /** A row without limits, on what a vehicle uses of a resource. */
  public static Row ofResource(String name, int resource, double perVehicle) {
    return new Row(name, 0, NO_CEILING, perVehicle, new SetupUse(resource), new Use(resource));
  }

  public Row withFloor(double other) {
    return new Row(name, other, ceiling, perVehicle, perSetup, perTrip);
  }

  public Row withCeiling(double other) {
    return new Row(name, floor, other, perVehicle, perSetup, perTrip);
  }
}
