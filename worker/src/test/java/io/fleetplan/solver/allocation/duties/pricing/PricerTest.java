package io.fleetplan.solver.allocation.duties.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.compile.TimeGrid;
import io.fleetplan.solver.allocation.duties.pricing.Pricer.Effort;
import io.fleetplan.solver.allocation.duties.pricing.Pricer.Offer;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Against a list of every duty, with all the rules within one vehicle in any mix. */
class PricerTest {
  private static final int LINES = 5;
  private static final int MOST_TRIPS = 3;
  private static final double FLOOR = -50;

  @Test
  void findsTheBestDutyGivenEnoughStepsAndBoundsItWithAny() {
    int priced = 0;
    for (int seed = 0; seed < 10_000; seed++) {
      Random random = new Random(seed);
      DutyRules type = type(random);
      if (Arrays.stream(type.limits).anyMatch(limit -> type.load(limit, type.pins) > limit.most)) {
        continue;
      }
      Prices prices = prices(type, random);
      double best = bestProfit(type, prices, 0, new int[LINES]);
      // A small table is coarse.
      Pricer pricer =
          new Pricer(random.nextBoolean() ? 1 << 16 : 200, new WorkMeter(StopRule.NEVER));

      Offer thorough = pricer.price(type, prices, FLOOR, new Effort(3, LINES, 1_000_000));
      Offer hasty = pricer.price(type, prices, FLOOR, new Effort(1, 1, 2));

      assertThat(hasty.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(best - 1e-9);
      assertThat(thorough.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(best - 1e-9);
      assertThat(thorough.duties()).allMatch(type::isValid);
      if (type.hasFloors() && !type.isValid(type.pins) && best > FLOOR + 1e-6) {
        assertThat(thorough.duties()).as("seed %d", seed).isNotEmpty();
      }
      // An idle vehicle that pays for running all the same may seem better than any duty.
      if (!thorough.duties().isEmpty()) {
        assertThat(prices.profit(type, thorough.duties().get(0)))
            .as("seed %d", seed)
            .isCloseTo(best, within(1e-6));
        priced++;
      }
    }
    assertThat(priced).isGreaterThan(6667);
  }

  private static double bestProfit(DutyRules type, Prices prices, int line, int[] trips) {
    if (line == LINES) {
      Duty.Builder builder = new Duty.Builder();
      IntStream.range(0, LINES).forEach(each -> builder.add(each, trips[each]));
      Duty duty = builder.build();
      return type.isValid(duty) && !duty.isIdle()
          ? prices.profit(type, duty)
          : Double.NEGATIVE_INFINITY;
    }
    double best = Double.NEGATIVE_INFINITY;
    for (trips[line] = 0; trips[line] <= MOST_TRIPS; trips[line]++) {
      best = Math.max(best, bestProfit(type, prices, line + 1, trips));
    }
    return best;
  }

  private static DutyRules type(Random random) {
    boolean setups = random.nextBoolean();
    Amounts[] uses = new Amounts[LINES];
    Arrays.fill(uses, Amounts.NONE);
    Rates rates =
        new Rates(
            IntStream.range(0, LINES).toArray(),
            random.doubles(LINES, 5, 20).toArray(),
            random.doubles(LINES).map(share -> setups ? 6 * share : 0).toArray(),
            random.ints(LINES, 0, 12).map(draw -> draw == 0 ? 1 : 0).toArray(),
            random.ints(LINES, 1, MOST_TRIPS + 1).toArray(),
            new double[LINES],
            uses,
            uses);
    List<Limit> limits = new ArrayList<>();
    long[] setupTimes = random.longs(LINES, 0, setups ? 30 : 1).toArray();
    limits.add(
        new Limit(random.longs(LINES, 10, 90).toArray(), setupTimes, floor(random, 300), 300, 1));
    if (random.nextBoolean()) {
      long[] perLine = random.longs(LINES, 0, random.nextBoolean() ? 40 : 1).toArray();
      long[] perTrip = random.longs(LINES, 0, random.nextInt(4) > 0 ? 50 : 1).toArray();
      long most = random.nextInt(4) > 0 ? 120 : (long) TimeGrid.LARGEST_SUM;
      limits.add(new Limit(perTrip, perLine, floor(random, 120), most, 1));
    }
    if (random.nextBoolean()) {
      long[] ones = random.longs(LINES, 1, 2).toArray();
      int most = 1 + random.nextInt(3);
      limits.add(new Limit(new long[LINES], ones, floor(random, most + 1), most, 1));
    }
    DutyRules.Charges charges =
        new DutyRules.Charges(random.nextInt(10), Amounts.NONE, 240, random.nextInt(3) / 5.0, 4);
    DutyRules type =
        new DutyRules(rates, limits.toArray(Limit[]::new), charges, random.nextInt(4) == 0);
    return random.nextInt(3) > 0
        ? type
        : type.withCurrent(new Duty.Builder().add(1, 2).add(3, 1).build());
  }

  private static long floor(Random random, int below) {
    return random.nextInt(3) == 0 ? random.nextInt(below) : 0;
  }

  private static Prices prices(DutyRules type, Random random) {
    Prices prices = new Prices(LINES);
    double[][] byVisit = new double[LINES][];
    boolean paysVisits = random.nextBoolean();
    boolean paysSetups = random.nextBoolean();
    // At the lower pay most trips lose, and only a floor makes a duty run them.
    double mostPay = random.nextInt(3) > 0 ? 30 : 12;
    for (int rate = 0; rate < LINES; rate++) {
      prices.perTrip[rate] = mostPay * random.nextDouble();
      prices.perVisit[rate] = paysSetups ? random.nextDouble(-10, 15) : 0;
      prices.extraTrips[rate] = type.rates.maxTrips[rate] - type.rates.minTrips[rate];
      prices.byVisit[rate] = paysVisits && random.nextBoolean();
      byVisit[rate] = random.doubles(MOST_TRIPS + 1, -3, 12).toArray();
    }
    prices.visits =
        (rate, byTrips) -> {
          for (int trips = 1; trips < byTrips.length; trips++) {
            byTrips[trips] += byVisit[rate][trips];
          }
        };
    return prices;
  }
}
