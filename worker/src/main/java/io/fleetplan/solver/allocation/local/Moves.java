package io.fleetplan.solver.allocation.local;

import static io.fleetplan.solver.allocation.local.Edit.NOBODY;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Draws the vehicles and the line of each {@link Trade}, often from a row that is broken. Now and
 * then two vehicles swap all that they run.
 */
final class Moves {
  // The shares of the attempts that start at a strained subject, start at a line, and swap duties.
  private static final double FOCUSED = 0.45;
  private static final double FROM_LINE = 0.25;
  private static final double WHOLE_DUTIES = 0.02;

  // Of the takers: nobody where that may be, one that runs the line already, one that is cheap on
  // it, and the invited one.
  private static final double DROPPED = 0.12;
  private static final double MERGED = 0.3;
  private static final double CHEAP = 0.55;
  private static final double INVITED = 0.1;

  /** The takers that are tried for a strained subject. */
  private static final int BREADTH = 8;

  private final WeightedPlan plan;
  private final Instance instance;
  private final Terrain terrain;
  private final Dice dice;
  private final WorkMeter meter;
  private final Trade trade;

  /** The plan's visits at the last {@link #listVisits}, line by line. */
  private int[] visitor = {};

  private final int[] firstVisit;

  Moves(Terrain terrain, WeightedPlan plan, Dice dice, WorkMeter meter) {
    this.plan = plan;
    this.dice = dice;
    this.meter = meter;
    instance = plan.instance;
    this.terrain = terrain;
    trade = new Trade(terrain, plan, dice, meter);
    firstVisit = new int[instance.lineCount() + 1];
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
    meter.spend(terrain.workForMove);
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
    trade.drawManner();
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
    return trade.attempt(
        adds ? NOBODY : someVisitor(line), line, room < 0 ? NOBODY : someTaker(line), allowed);
  }

  private boolean fromVehicle(int vehicle, double allowed) {
    Duty duty = plan.duties[vehicle];
    if (duty.isIdle() || (plan.isBelowFloor(vehicle) && dice.chance(0.7))) {
      int line = someLine(vehicle);
      return line >= 0
          && trade.attempt(
              dice.chance(DROPPED) ? NOBODY : someVisitor(line), line, vehicle, allowed);
    }
    int line = duty.line(dice.below(duty.size()));
    return trade.attempt(
        vehicle,
        line,
        instance.needs[line].mayVary() && dice.chance(DROPPED) ? NOBODY : someTaker(line),
        allowed);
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
    int[] cheapest = terrain.cheapestTypes(line);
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
    meter.spend(terrain.workFor(duty));
    return plan.replace(vehicle, duty);
  }
}
