package io.fleetplan.solver.colgen;

import io.fleetplan.solver.colgen.Usage.Visit;
import io.fleetplan.solver.colgen.master.Master;
import io.fleetplan.solver.colgen.master.Row;
import io.fleetplan.solver.instance.DutyRules;
import io.fleetplan.solver.instance.Need;
import io.fleetplan.solver.instance.Split.Quota;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Rounds the master's trips of each capacity to whole mixes, a few lines at a time. */
final class MixRounding {
  private static final ColumnTuning.Mixes TUNING = ColumnTuning.TUNED.mixes();

  /** Up to four numbers of trips are tried for each, so more capacities would take too long. */
  private static final int MOST_CAPACITIES = 6;

  /** The trips of one capacity on a line, in the master's solution. */
  private static final class Size {
    final double capacity;
    final double pay;
    double trips;
    int tried;
    int chosen;

    Size(double capacity, double pay) {
      this.capacity = capacity;
      this.pay = pay;
    }
  }

  /** One line's best whole mix near the master's. Its loss is in trips. */
  private static final class Mix {
    final int line;
    final Need need;
    final List<Size> sizes;
    final double tripPay;
    double loss = Double.POSITIVE_INFINITY;

    Mix(int line, Need need, List<Size> sizes) {
      this.line = line;
      this.need = need;
      this.sizes = sizes;
      tripPay = sizes.stream().mapToDouble(size -> size.pay).max().orElse(0);
    }

    void search(int place, int trips, double carried, double extraPay, double moved) {
      if (place == sizes.size()) {
        double found = (extraPay + need.cost(trips, carried)) / tripPay + TUNING.moveLoss() * moved;
        if (found < loss) {
          loss = found;
          sizes.forEach(size -> size.chosen = size.tried);
        }
        return;
      }
      Size size = sizes.get(place);
      int whole = (int) (size.trips + Master.NOISE);
      for (size.tried = Math.max(0, whole - 1); size.tried <= whole + 2; size.tried++) {
        double change = size.tried - size.trips;
        search(
            place + 1,
            trips + size.tried,
            carried + size.tried * size.capacity,
            extraPay + change * size.pay,
            moved + Math.abs(change));
      }
    }
  }

  private final Master master;
  private final SplittableRandom random;
  private final double noise;

  /** By line: whether it is settled, or has pins, which a mix might not hold. */
  private final boolean[] closed;

  private final List<List<Quota>> quotas = new ArrayList<>();

  MixRounding(Master master, SplittableRandom random, double noise) {
    this.master = master;
    this.random = random;
    this.noise = noise;
    closed = new boolean[master.instance.lineCount()];
    for (int line = 0; line < closed.length; line++) {
      quotas.add(new ArrayList<>());
    }
    for (DutyRules type : master.instance.types) {
      for (int index = 0; index < type.pins.size(); index++) {
        closed[type.pins.line(index)] = true;
      }
    }
  }

  /** By line; none where the mix is not settled. */
  List<List<Quota>> quotas() {
    return quotas;
  }

  /** Settles the mixes that are whole and some that lose least. False if none was left. */
  boolean settleSome() {
    Usage usage = new Usage(master);
    List<Mix> mixes = new ArrayList<>();
    for (int line = 0; line < closed.length; line++) {
      Need need = master.residual.left(line);
      if (!closed[line] && need.demand() > 0) {
        Mix mix = new Mix(line, need, sizes(usage.visits.get(line)));
        if (mix.tripPay > 0 && mix.sizes.size() <= MOST_CAPACITIES) {
          double left =
              usage.shortfall[line] > 0 ? usage.shortfall[line] * need.unservedDemandCost() : 0;
          mix.search(0, 0, 0, -left, 0);
          master.meter.spend(200 + (30L << (2 * mix.sizes.size())));
          mix.loss *= 1 + noise * random.nextDouble();
          mixes.add(mix);
        }
      }
    }
    mixes.removeIf(mix -> Double.isInfinite(mix.loss));
    mixes.sort(Comparator.comparingDouble(mix -> mix.loss));
    int whole = (int) mixes.stream().filter(mix -> mix.loss < 10 * Master.NOISE).count();
    int count = whole + (int) Math.ceil(TUNING.settledShare() * (mixes.size() - whole));
    count = Math.max(0, Math.min(count, mixes.size() - Integer.getInteger("left", 0)));
    mixes.subList(0, count).forEach(this::settle);
    return count > 0;
  }

  private List<Size> sizes(List<Visit> visits) {
    Map<Double, Size> sizes = new TreeMap<>();
    for (Visit visit : visits) {
      double capacity = master.instance.types[visit.type()].rates.capacity[visit.rate()];
      Size size =
          sizes.computeIfAbsent(
              capacity, key -> new Size(key, master.payPerTrip(visit.type(), visit.rate())));
      size.trips += visit.vehicles() * visit.trips();
    }
    return new ArrayList<>(sizes.values());
  }

  private void settle(Mix mix) {
    closed[mix.line] = true;
    for (Size size : mix.sizes) {
      if (size.chosen > 0) {
        Quota quota = new Quota(size.capacity, size.chosen, TUNING.lackCost() * mix.tripPay);
        quotas.get(mix.line).add(quota);
        master.addRow(new Row.Mix(mix.line, quota));
      }
    }
  }
}
