package io.fleetplan.solver.allocation.local;

import static io.fleetplan.solver.allocation.local.Edit.NOBODY;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.LineIndex;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.P;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Random moves. One vehicle gives another some trips of a line, and may get some of another line in
 * return. Either may be nobody, which adds or drops trips. Now and then two vehicles swap all that
 * they run. Many moves start at a row that is broken.
 */
final class Moves {
  // The shares of the moves that start at a strained subject, swap whole duties, have a second leg,
  // and are cut to what fits.
  private static final double FOCUSED = P.d("focus", 0.6);
  private static final double WHOLE_DUTIES = P.d("whole", 0.02);
  private static final double TWO_LEGS = P.d("two", 0.7);
  private static final double TRIMMED = P.d("trim", 0.4);

  /** Of the takers: nobody where that may be, and one that runs the line already. */
  private static final double DROPPED = P.d("drop", 0.12);

  private static final double MERGED = P.d("merge", 0.3);

  /** Of the amounts: all that a vehicle can give, and one trip. */
  private static final double GIVES_ALL = P.d("all", 0.35);

  private static final double GIVES_ONE = 0.6;

  private final WeightedPlan plan;
  private final Instance instance;
  private final LineIndex index;
  private final Dice dice;
  private final WorkMeter meter;
  private final long workForMove;
  private final Edit giver = new Edit();
  private final Edit taker = new Edit();
  private final int[] lines = new int[2];

  /** The plan's visits at the last {@link #listVisits}, line by line. */
  private int[] visitor = {};

  private final int[] firstVisit;

  Moves(Terrain terrain, WeightedPlan plan, Dice dice, WorkMeter meter) {
    this.plan = plan;
    this.dice = dice;
    this.meter = meter;
    instance = plan.instance;
    index = terrain.lines;
    firstVisit = new int[instance.lineCount() + 1];
    workForMove =
        (long) P.d("wm", 110)
            + (instance.sharesLimits() ? 40 : 0)
            + 6L
                * Arrays.stream(instance.types)
                    .mapToInt(type -> type.limits.length)
                    .max()
                    .orElse(0);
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

  /** Tries one move, and makes it if it adds no more than this to the energy. */
  boolean attempt(double allowed) {
    meter.spend(workForMove);
    int subject = dice.chance(FOCUSED) ? plan.someStrained(dice) : NOBODY;
    int vehicles = plan.duties.length;
    if (subject == NOBODY || subject >= vehicles + instance.lineCount()) {
      subject = dice.chance(0.25) ? vehicles + dice.below(instance.lineCount()) : someRunning();
    }
    if (subject >= vehicles) {
      int line = subject - vehicles;
      long room = instance.needs[line].most() - plan.tally.served[line];
      if (room < 0) {
        return exchange(someVisitor(line), line, NOBODY, allowed);
      }
      boolean adds = plan.strain[subject] > 0 || (room > 0 && dice.chance(0.5));
      return exchange(adds ? NOBODY : someVisitor(line), line, someTaker(line), allowed);
    }
    Duty duty = plan.duties[subject];
    if (dice.chance(WHOLE_DUTIES)) {
      return swap(subject, dice.below(vehicles), allowed);
    }
    if (duty.isIdle() || (plan.isBelowFloor(subject) && dice.chance(0.7))) {
      int line = someLine(subject);
      return line >= 0
          && exchange(dice.chance(DROPPED) ? NOBODY : someVisitor(line), line, subject, allowed);
    }
    int line = duty.line(dice.below(duty.size()));
    return exchange(
        subject, line, dice.chance(DROPPED) && mayVary(line) ? NOBODY : someTaker(line), allowed);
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
    int vehicle = dice.chance(0.7) ? someRunning() : dice.below(plan.duties.length);
    int types = index.start[line + 1] - index.start[line];
    if (types == instance.types.length || instance.rulesOf(vehicle).rates.of(line) >= 0) {
      return vehicle;
    }
    if (types == 0) {
      return NOBODY;
    }
    int[] able = index.vehicles[index.type[index.start[line] + dice.below(types)]];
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
    meter.spend(workForMove * (2 + duty.size() / 2));
    return plan.replace(vehicle, duty);
  }

  private boolean exchange(int from, int line, int to, double allowed) {
    giver.start(from);
    taker.start(to);
    lines[1] = line;
    if (from == to || !pass(0, line, giver, taker, 0)) {
      return false;
    }
    if (dice.chance(TWO_LEGS) && (to == NOBODY || !plan.duties[to].isIdle())) {
      int back =
          to == NOBODY ? someLine(from) : plan.duties[to].line(dice.below(plan.duties[to].size()));
      if (back != line && !pass(1, back, taker, giver, dice.chance(0.5) ? sameTime(back) : 0)) {
        return false;
      }
    }
    if (taker.change[0] + giver.change[1] > 2 && dice.chance(TRIMMED)) {
      trim(0, giver, taker);
      trim(1, taker, giver);
    }
    if (!(plan.weigh(giver, taker, lines) <= allowed)) {
      return false;
    }
    apply(giver);
    apply(taker);
    return true;
  }

  /** About the trips of a line that take the taker as long as those that it gets. */
  private int sameTime(int line) {
    if (taker.vehicle == NOBODY) {
      return 0;
    }
    DutyRules type = instance.rulesOf(taker.vehicle);
    long[] time = type.time().perTrip;
    return (int)
        (dice.uniform()
            + (double) time[taker.rate[0]] * taker.change[0] / (1e-9 + time[type.rates.of(line)]));
  }

  /** Fills one leg with this many trips, or with any number for 0. False if none can pass. */
  private boolean pass(int leg, int line, Edit from, Edit to, int wanted) {
    lines[leg] = line;
    Need need = instance.needs[line];
    long room = need.most() - plan.tally.served[line];
    long given = 0;
    if (from.vehicle != NOBODY) {
      int spare =
          look(from, leg, line)
              ? from.had[leg] - instance.rulesOf(from.vehicle).rates.minTrips[from.rate[leg]]
              : 0;
      if (spare <= 0) {
        return false;
      }
      given = wanted > 0 ? Math.min(wanted, spare) : someAmount(spare);
      from.change[leg] = (int) -given;
    }
    if (to.vehicle == NOBODY) {
      return true;
    }
    if (!look(to, leg, line)) {
      return false;
    }
    Rates rates = instance.rulesOf(to.vehicle).rates;
    int most = (int) Math.min(rates.maxTrips[to.rate[leg]] - to.had[leg], room + given);
    if (most <= 0) {
      return false;
    }
    long taken = given;
    if (need.demand() > 0 && dice.chance(0.75)) {
      double seats = need.shortfall(plan.tally.carried[line] + plan.seats(from, leg));
      taken =
          Math.max(
              need.trips() - plan.tally.served[line] + given,
              (long) Math.ceil(seats / (1e-9 + rates.capacity[to.rate[leg]])));
    }
    if (given == 0) {
      taken = someAmount(taken > 0 ? (int) Math.min(taken, most) : most);
    }
    to.change[leg] = (int) Math.max(0, Math.min(taken, most));
    if (!need.isFlexible() && given > most) {
      from.change[leg] = -most;
    }
    return true;
  }

  /** Notes the vehicle's rate and trips on the line; false if it has no rate. */
  private boolean look(Edit edit, int leg, int line) {
    edit.rate[leg] = instance.rulesOf(edit.vehicle).rates.of(line);
    edit.had[leg] = plan.duties[edit.vehicle].tripsOn(line);
    return edit.rate[leg] >= 0;
  }

  private int someAmount(int most) {
    if (most == 1 || dice.chance(GIVES_ALL)) {
      return most;
    }
    return dice.chance(GIVES_ONE)
        ? 1
        : 1
            + dice.below(
                1
                    + (most - 1
                        >> dice.below(Integer.SIZE - Integer.numberOfLeadingZeros(most) - 1)));
  }

  /**
   * Cuts a leg to what fits its taker, but not to nothing. The giver keeps the rest, or drops it.
   */
  private void trim(int leg, Edit from, Edit to) {
    if (to.change[leg] <= 1) {
      return;
    }
    Limit[] limits = instance.rulesOf(to.vehicle).limits;
    long cut = 0;
    for (int row = 0; row < limits.length; row++) {
      long over = plan.load[to.vehicle][row] + to.load(limits[row]) - limits[row].most;
      long each = limits[row].perTrip[to.rate[leg]];
      cut = over > 0 && each > 0 ? Math.max(cut, (over + each - 1) / each) : cut;
    }
    cut = Math.min(cut, to.change[leg] - 1);
    to.change[leg] -= (int) cut;
    if (!mayVary(lines[leg]) || dice.chance(0.5)) {
      from.change[leg] = (int) Math.min(0, from.change[leg] + cut);
    }
  }

  private void apply(Edit edit) {
    if (edit.vehicle != NOBODY) {
      replace(
          edit.vehicle,
          new Duty.Builder()
              .addAll(plan.duties[edit.vehicle])
              .add(lines[0], edit.change[0])
              .add(lines[1], edit.change[1])
              .build());
    }
  }
}
