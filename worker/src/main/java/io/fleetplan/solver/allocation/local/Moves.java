package io.fleetplan.solver.allocation.local;

import static io.fleetplan.solver.allocation.local.Edit.NOBODY;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.allocation.local.Edit.Leg;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Random moves. One vehicle gives another some trips of a line, and may get some of another line in
 * return. Either may be nobody, which adds or drops trips. Now and then two vehicles swap all that
 * they run. Many moves start at a row that is broken.
 */
final class Moves {
  // The shares of the attempts that start at a strained subject, start at a line, swap whole
  // duties,
  // move whole visits, keep a vehicle's time, keep a line's seats, and cut trips to what fits.
  private static final double FOCUSED = 0.45;
  private static final double FROM_LINE = 0.25;
  private static final double WHOLE_DUTIES = 0.02;
  private static final double WHOLE_VISITS = 0.35;
  private static final double SAME_TIME = 0.7;
  private static final double SAME_SEATS = 0.75;
  private static final double TRIMMED = 0.4;

  // Of the takers: nobody where that may be, one that runs the line already, one that is cheap on
  // it, and the invited one.
  private static final double DROPPED = 0.12;
  private static final double MERGED = 0.3;
  private static final double CHEAP = 0.55;
  private static final double INVITED = 0.1;

  /** The takers that are tried for a strained subject, and the lines of each in return. */
  private static final int BREADTH = 8;

  private static final int RETURNS = 4;

  private final WeightedPlan plan;
  private final Instance instance;
  private final Terrain terrain;
  private final Dice dice;
  private final WorkMeter meter;
  private final long workForMove;

  /** Of working a duty out afresh. */
  final long workForVisit;

  private final Edit giver;
  private final Edit taker;
  private final Duty.Builder builder = new Duty.Builder();
  private int backLine;

  // The manner of an attempt's moves.
  private boolean givesAll;
  private boolean matchesTime;
  private boolean matchesSeats;
  private boolean trims;

  /** The plan's visits at the last {@link #listVisits}, line by line. */
  private int[] visitor = {};

  private final int[] firstVisit;

  Moves(Terrain terrain, WeightedPlan plan, Dice dice, WorkMeter meter) {
    this.plan = plan;
    this.dice = dice;
    this.meter = meter;
    instance = plan.instance;
    this.terrain = terrain;
    giver = new Edit(instance.types[0]);
    taker = new Edit(instance.types[0]);
    firstVisit = new int[instance.lineCount() + 1];
    workForMove = 60 + 4 * terrain.limits + (instance.hasFlexibleLines() ? 30 : 0);
    workForVisit = 40 + 12 * terrain.limits + (instance.sharesLimits() ? 60 : 0);
  }

  /** Moves start from these vehicles, unless a row is broken. Returns their visits. */
  int listVisits(IntPredicate isFree) {
    Arrays.fill(firstVisit, 0);
    int[] free = IntStream.range(0, plan.duties.length).filter(isFree).toArray();
    for (int vehicle : free) {
      for (int entry = 0; entry < plan.duties[vehicle].size(); entry++) {
        firstVisit[plan.duties[vehicle].line(entry)]++;
      }
    }
    for (int line = 1; line < firstVisit.length; line++) {
      firstVisit[line] += firstVisit[line - 1];
    }
    visitor = new int[firstVisit[firstVisit.length - 1]];
    for (int vehicle : free) {
      for (int entry = 0; entry < plan.duties[vehicle].size(); entry++) {
        visitor[--firstVisit[plan.duties[vehicle].line(entry)]] = vehicle;
      }
    }
    return visitor.length;
  }

  /**
   * Tries a few moves from one subject, and makes the first that adds no more than this to the
   * energy.
   */
  boolean attempt(double allowed) {
    meter.spend(workForMove);
    int subject = dice.chance(FOCUSED) ? plan.someStrained(dice) : NOBODY;
    int breadth = subject == NOBODY ? 1 : BREADTH;
    int vehicles = plan.duties.length;
    if (subject == NOBODY || subject >= vehicles + instance.lineCount()) {
      subject =
          dice.chance(FROM_LINE) ? vehicles + dice.below(instance.lineCount()) : someRunning();
    }
    if (subject < vehicles && dice.chance(WHOLE_DUTIES)) {
      return swap(subject, dice.below(vehicles), allowed);
    }
    givesAll = dice.chance(WHOLE_VISITS);
    matchesTime = !givesAll && dice.chance(SAME_TIME);
    matchesSeats = dice.chance(SAME_SEATS);
    trims = dice.chance(TRIMMED);
    boolean made = false;
    for (; breadth > 0 && !made; breadth--) {
      made =
          subject < vehicles
              ? fromVehicle(subject, allowed)
              : fromLine(subject - vehicles, allowed);
    }
    return made;
  }

  private boolean fromLine(int line, double allowed) {
    long room = instance.needs[line].most() - plan.tally.served[line];
    boolean adds = room > 0 && (plan.strain[plan.duties.length + line] > 0 || dice.chance(0.5));
    return exchange(
        adds ? NOBODY : someVisitor(line), line, room < 0 ? NOBODY : someTaker(line), allowed);
  }

  private boolean fromVehicle(int vehicle, double allowed) {
    Duty duty = plan.duties[vehicle];
    if (duty.isIdle() || (plan.isBelowFloor(vehicle) && dice.chance(0.7))) {
      int line = someLine(vehicle);
      return line >= 0
          && exchange(dice.chance(DROPPED) ? NOBODY : someVisitor(line), line, vehicle, allowed);
    }
    int line = duty.line(dice.below(duty.size()));
    return exchange(
        vehicle, line, mayVary(line) && dice.chance(DROPPED) ? NOBODY : someTaker(line), allowed);
  }

  private boolean mayVary(int line) {
    return instance.needs[line].isFlexible()
        || instance.needs[line].unservedCost() < Double.POSITIVE_INFINITY;
  }

  /** The more lines it runs, the likelier. */
  private int someRunning() {
    return visitor.length == 0
        ? dice.below(plan.duties.length)
        : visitor[dice.below(visitor.length)];
  }

  private int someVisitor(int line) {
    int count = firstVisit[line + 1] - firstVisit[line];
    return count == 0 ? NOBODY : visitor[firstVisit[line] + dice.below(count)];
  }

  /** Negative if the vehicle has no rate. */
  private int someLine(int vehicle) {
    Rates rates = instance.rulesOf(vehicle).rates;
    return rates.count == 0 ? -1 : rates.line[dice.below(rates.count)];
  }

  private int someTaker(int line) {
    if (firstVisit[line + 1] - firstVisit[line] > 1 && dice.chance(MERGED)) {
      return someVisitor(line);
    }
    int[] cheapest = terrain.cheapest[line];
    int vehicle =
        plan.invited != NOBODY && dice.chance(INVITED)
            ? plan.invited
            : dice.chance(0.7) ? someRunning() : dice.below(plan.duties.length);
    if (cheapest.length == 0
        || (!dice.chance(CHEAP) && instance.rulesOf(vehicle).rates.of(line) >= 0)) {
      return vehicle;
    }
    int[] able = terrain.lines.vehicles[cheapest[dice.below(1 + dice.below(cheapest.length))]];
    return able[dice.below(able.length)];
  }

  private boolean swap(int one, int other, double allowed) {
    Duty first = plan.duties[one];
    Duty second = plan.duties[other];
    if (instance.typeOf[one] == instance.typeOf[other]
        || !dice.chance(4.0 / (first.size() + second.size()))
        || !instance.rulesOf(one).keepsRates(second)
        || !instance.rulesOf(other).keepsRates(first)) {
      return false;
    }
    if (replace(one, second) + replace(other, first) <= allowed) {
      return true;
    }
    replace(one, first);
    replace(other, second);
    return false;
  }

  private double replace(int vehicle, Duty duty) {
    meter.spend(workForVisit * (4 + duty.size()));
    return plan.replace(vehicle, duty);
  }

  /** Tries the transfer by itself, and then in return for each of a few of the taker's lines. */
  private boolean exchange(int from, int line, int to, double allowed) {
    meter.spend(workForMove);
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
    meter.spend(workForMove);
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
        replace(
            edit.vehicle,
            builder
                .addAll(edit.duty)
                .add(line, edit.out.change)
                .add(backLine, edit.back.change)
                .build());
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
    if (!mayVary(line) || dice.chance(0.5)) {
      gives.set((int) Math.min(0, gives.change + cut));
    }
  }
}
