package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.timetable.blocks.Costs;
import io.fleetplan.solver.timetable.network.Group;
import java.util.Arrays;

/**
 * The temperatures that suit a timetable, taken from the costs of any plan for it.
 *
 * @param hot many blocks weigh alike, though they differ in their number of trips
 * @param cold the choice of one trip's successor shows
 * @param penalty for leaving out a trip that must run
 * @param overrun for a block that spends its limit twice
 */
public record Scales(double hot, double cold, double penalty, double overrun) {
  /** Of what a block costs. */
  private static final double OVERRUN = 1.5;

  /** Of what a block costs beyond its trips. */
  private static final double HOT = 0.03;

  /** Of what a trip costs beyond its least, fixed costs aside. */
  private static final double COLD = 0.006;

  /** Where little but the fixed costs counts, this share of them stands in. */
  private static final double LEAST_COLD = 1e-6;

  public static Scales of(Group all, Block[] plan, Costs costs) {
    Timetable timetable = all.part.timetable;
    double fixed = 0;
    double rest = 0;
    int blocks = 0;
    int trips = 0;
    for (Block block : plan) {
      if (block.trips.length > 0) {
        TimedType type = timetable.types[block.type];
        blocks++;
        trips += block.trips.length;
        fixed += type.start() == null ? type.cost().once : 0;
        rest +=
            block.cost
                - type.cost().once
                - Arrays.stream(block.trips).mapToDouble(trip -> all.cost.perTrip[trip]).sum();
      }
    }
    double floor =
        Math.max(costs.costStep(), LEAST_COLD * costs.most / (timetable.trips.length + 1));
    double forBlock = Math.max(fixed + rest, floor) / Math.max(1, blocks);
    forBlock = fixed + rest > 0 ? forBlock : costs.most / (timetable.trips.length + 1);
    double forTrip =
        (rest > LEAST_COLD * fixed ? rest : forBlock * Math.max(1, blocks)) / Math.max(1, trips);
    return new Scales(
        HOT * forBlock,
        COLD * forTrip,
        4 * costs.most,
        OVERRUN
            * Math.max(
                forBlock,
                Math.abs(
                        Arrays.stream(plan)
                            .mapToDouble(block -> block.trips.length > 0 ? block.cost : 0)
                            .sum())
                    / Math.max(1, blocks)));
  }
}
