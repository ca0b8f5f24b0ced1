package io.fleetplan.model;

/**
 * A limit on a sum over one duty. With {@code x} the trips at each rate, a vehicle that runs at all
 * keeps {@code floor <= perVehicle + sum perSetup [x > 0] + sum perTrip x <= ceiling}.
 *
 * @param name the request's field, such as {@code limits.km}. Rows of one name have the same terms
 */
public record Row(
    String name, double floor, double ceiling, double perVehicle, Term perSetup, Term perTrip) {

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

  public Row withCeiling(double other) {
    return new Row(name, floor, other, perVehicle, perSetup, perTrip);
  }
}
