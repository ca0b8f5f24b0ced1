package io.fleetplan.check;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes out the legs that join a vehicle's trips. It leaves a trip's end at once, and its depot as
 * late as it can: that spends the least time, and refills the most. Where the request has no run,
 * the legs have a gap, which the check then names.
 */
public final class Legs {
  /** In minutes. A shorter wait is not worth a run to the depot. */
  private static final double LEAST_BREAK = 60;

  private final TimetableIndex index;
  private final @Nullable String depot;
  private final List<Leg> legs;

  public Legs(TimetableIndex index, @Nullable String depot, List<Leg> begun) {
    this.index = index;
    this.depot = depot;
    legs = new ArrayList<>(begun);
  }

  /**
   * Through the depot, if the vehicle could stay there for as long as the way there and back takes.
   */
  public void add(Departure trip) {
    Leg last = legs.isEmpty() ? null : legs.get(legs.size() - 1);
    add(
        trip,
        last == null
            || (depot != null
                && trip.getDeparture() - last.getArrival()
                    >= Math.max(
                        LEAST_BREAK,
                        2
                            * (index.timeBetween(last.getTo(), depot)
                                + index.timeBetween(depot, trip.getFrom())))));
  }

  /** Takes legs as they are, if each leaves from where the one before ends, and not too soon. */
  public boolean addIfJoined(List<Leg> more) {
    Leg last = legs.isEmpty() ? null : legs.get(legs.size() - 1);
    for (Leg leg : more) {
      boolean joins =
          last != null
              ? leg.getFrom().equals(last.getTo())
                  && !Exact.exceeds(last.getArrival(), leg.getDeparture())
              : depot != null ? leg.getFrom().equals(depot) : leg.getTrip() != null;
      if (!joins) {
        return false;
      }
      last = leg;
    }
    legs.addAll(more);
    return true;
  }

  public void add(Departure trip, boolean viaDepot) {
    String from = viaDepot && depot != null ? depot : trip.getFrom();
    goTo(from);
    EmptyRun out = from.equals(trip.getFrom()) ? null : index.run(from, trip.getFrom());
    if (out != null) {
      double leaves = Numbers.sum(trip.getDeparture(), -out.getTime());
      legs.add(new Leg(null, from, trip.getFrom(), leaves, trip.getDeparture()));
    }
    legs.add(
        new Leg(
            trip.getId(), trip.getFrom(), trip.getTo(), trip.getDeparture(), trip.getArrival()));
  }

  /** Without the run home. */
  public List<Leg> soFar() {
    return legs;
  }

  /** With the run home. */
  public List<Leg> finished() {
    if (depot != null) {
      goTo(depot);
    }
    return legs;
  }

  private void goTo(String place) {
    Leg last = legs.isEmpty() ? null : legs.get(legs.size() - 1);
    EmptyRun run =
        last == null || last.getTo().equals(place) ? null : index.run(last.getTo(), place);
    if (last != null && run != null) {
      double leaves = index.isPast(last.getArrival()) ? index.request.getNow() : last.getArrival();
      legs.add(new Leg(null, last.getTo(), place, leaves, Numbers.sum(leaves, run.getTime())));
    }
  }
}
