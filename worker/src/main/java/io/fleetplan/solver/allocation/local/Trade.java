package io.fleetplan.solver.allocation.local;

import static io.fleetplan.solver.allocation.local.Edit.NOBODY;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.local.Edit.Leg;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.WorkMeter;
import java.util.List;

/**
 * One vehicle gives another some trips of a line, and may get some of another line in return.
 * Either may be nobody, which adds or drops trips.
 */
final class Trade {
  // The shares of the trades that move whole visits, keep a vehicle's time, keep a line's seats,
  // and cut trips to what fits.
  private static final double WHOLE_VISITS = 0.35;
  private static final double SAME_TIME = 0.7;
  private static final double SAME_SEATS = 0.75;
  private static final double TRIMMED = 0.4;

  /** The taker's lines that are tried in return. */
  private static final int RETURNS = 4;

  private final Terrain terrain;
  private final WeightedPlan plan;
  private final Instance instance;
  private final Dice dice;
  private final WorkMeter meter;
  private final Edit giver;
  private final Edit taker;
  private final Duty.Builder builder = new Duty.Builder();
  private int backLine;
  private boolean givesAll;
  private boolean matchesTime;
  private boolean matchesSeats;
  private boolean trims;

  Trade(Terrain terrain, WeightedPlan plan, Dice dice, WorkMeter meter) {
    this.terrain = terrain;
    this.plan = plan;
    this.dice = dice;
    this.meter = meter;
    instance = plan.instance;
    giver = new Edit(instance.types[0]);
    taker = new Edit(instance.types[0]);
  }

  /** For the next few trades. */
  void drawManner() {
    givesAll = dice.chance(WHOLE_VISITS);
    matchesTime = !givesAll && dice.chance(SAME_TIME);
    matchesSeats = dice.chance(SAME_SEATS);
    trims = dice.chance(TRIMMED);
  }

  /** Tries the transfer by itself, and then in return for each of a few of the taker's lines. */
  boolean attempt(int from, int line, int to, double allowed) {
    meter.spend(terrain.workForMove);
    giver.start(plan, from);
    taker.start(plan, to);
    if (from == to || !pass(line, giver, giver.out, taker, taker.out, 0)) {
      return false;
    }
    int given = giver.out.change;
    int taken = taker.out.change;
    int choices = to == NOBODY ? giver.type.rates.count : taker.duty.size();
    int choice = dice.below(choices);
    for (int left = Math.min(RETURNS, choices); !make(line, allowed); left--) {
      if (left == 0) {
        return false;
      }
      choice = choice + 1 < choices ? choice + 1 : 0;
      backLine = to == NOBODY ? giver.type.rates.line[choice] : taker.duty.line(choice);
      giver.out.set(given);
      taker.out.set(taken);
      if (backLine == line
          || !pass(backLine, taker, taker.back, giver, giver.back, matchesTime ? sameTime() : 0)) {
        giver.back.set(0);
        taker.back.set(0);
        giver.out.set(0);
        taker.out.set(0);
      }
    }
    return true;
  }

  private boolean make(int line, double allowed) {
    meter.spend(terrain.workForMove);
    if (giver.out.change == 0 && taker.out.change == 0) {
      return false;
    }
    if (trims) {
      trim(line, giver.out, taker, taker.out);
      trim(backLine, taker.back, giver, giver.back);
    }
    if (!plan.allows(giver, taker, line, backLine, allowed)) {
      return false;
    }
    for (Edit edit : List.of(giver, taker)) {
      if (edit.vehicle != NOBODY) {
        Duty duty =
            builder
                .addAll(edit.duty)
                .add(line, edit.out.change)
                .add(backLine, edit.back.change)
                .build();
        meter.spend(terrain.workFor(duty));
        plan.replace(edit.vehicle, duty);
      }
    }
    return true;
  }

  /** About the trips in return that take the taker as long as those that it gets. */
  private int sameTime() {
    long[] time = taker.type.time().perTrip;
    return taker.vehicle == NOBODY
        ? 0
        : (int)
            (dice.uniform()
                + (double) time[taker.out.rate]
                    * taker.out.change
                    / (1e-9 + time[taker.type.rates.of(backLine)]));
  }

  /** Fills one leg with this many trips, or with any number for 0. False if none can pass. */
  private boolean pass(int line, Edit from, Leg gives, Edit to, Leg takes, int wanted) {
    int given = 0;
    if (from.vehicle != NOBODY) {
      int spare = from.look(gives, line) ? gives.had - from.type.rates.minTrips[gives.rate] : 0;
      if (spare <= 0) {
        return false;
      }
      given = wanted > 0 ? Math.min(wanted, spare) : someAmount(spare);
      gives.set(-given);
    }
    if (to.vehicle == NOBODY) {
      return true;
    }
    Need need = instance.needs[line];
    long served = plan.tally.served[line] - given;
    int most =
        to.look(takes, line)
            ? (int) Math.min(to.type.rates.maxTrips[takes.rate] - takes.had, need.most() - served)
            : 0;
    if (most <= 0) {
      return false;
    }
    long taken = given;
    if (need.demand() > 0 && matchesSeats) {
      double seats = need.shortfall(plan.tally.carried[line] + from.seats(gives));
      taken =
          Math.max(
              need.trips() - served,
              (long) Math.ceil(seats / (1e-9 + to.type.rates.capacity[takes.rate])));
    }
    takes.set(
        (int)
            Math.min(
                most,
                given > 0 ? taken : someAmount(taken > 0 ? (int) Math.min(taken, most) : most)));
    if (!need.isFlexible() && given > most) {
      gives.set(-most);
    }
    return true;
  }

  /** All, one, or any number with an even chance of each length. */
  private int someAmount(int most) {
    if (most == 1 || dice.chance(givesAll ? 0.85 : 0.15)) {
      return most;
    }
    int halvings = dice.below(Integer.SIZE - Integer.numberOfLeadingZeros(most) - 1);
    return dice.chance(0.6) ? 1 : 1 + dice.below(1 + ((most - 1) >> halvings));
  }

  /**
   * Cuts a leg to what fits its taker, but not to nothing. The giver keeps the rest, or drops it.
   */
  private void trim(int line, Leg gives, Edit to, Leg takes) {
    if (takes.change <= 1) {
      return;
    }
    Limit[] limits = to.type.limits;
    long cut = 0;
    for (int row = 0; row < limits.length; row++) {
      long over = plan.load[to.vehicle][row] + to.load(limits[row]) - limits[row].most;
      long each = limits[row].perTrip[takes.rate];
      cut = over > 0 && each > 0 ? Math.max(cut, (over + each - 1) / each) : cut;
    }
    cut = Math.min(cut, takes.change - 1);
    takes.set(takes.change - (int) cut);
    if (!instance.needs[line].mayVary() || dice.chance(0.5)) {
      gives.set((int) Math.min(0, gives.change + cut));
    }
  }
}
