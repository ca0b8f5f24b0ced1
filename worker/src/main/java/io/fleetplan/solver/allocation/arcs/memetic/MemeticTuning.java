package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.refine.Effort;
import java.util.List;

/**
 * The constants of the memetic search. Unless marked as derived they are tuned, by runs with random
 * settings on benchmark files and on generated fleets of many shapes.
 */
record MemeticTuning(Evolution evolution, Core core, Scale scale, Refinement refinement) {
  static final MemeticTuning TUNED =
      new MemeticTuning(
          new Evolution(
              /* population= */ 4,
              /* crossover= */ 0.35,
              /* rangeMutation= */ 0.002,
              /* exchangeMutation= */ 0.004,
              /* alpha= */ 2,
              /* firstPatience= */ 8,
              /* shortPatience= */ 2,
              /* patienceGrowth= */ 1.25,
              /* generationsBeforeYielding= */ 2),
          new Core(
              /* arcsForLine= */ 10,
              /* arcsForVehicle= */ 26,
              /* firstMargin= */ 0.04,
              /* widening= */ 3),
          new Scale(
              /* sharesOfGap= */ List.of(0.67, 1.2, 0.9),
              /* repairedMultiple= */ 30,
              /* firstShareOfLoss= */ 0.2,
              /* leastShareOfLoss= */ 0.09,
              /* leastAtFirst= */ 0.5,
              /* least= */ 0.2,
              /* spread= */ 1.7,
              /* steeredShare= */ 0.9),
          new Refinement(
              /* pull= */ 0.065,
              /* pullSpread= */ 2,
              /* quickSweeps= */ 6,
              /* sweeps= */ 28,
              /* steeredSweeps= */ 21,
              /* growthRefinements= */ 100,
              /* chainsShare= */ 0.015));

  /**
   * The population and its restarts.
   *
   * @param population small, since each member costs a refinement in every generation
   * @param firstPatience the generations without a better flow that end the first restart
   * @param shortPatience the same for a short heat of the race among fleets
   * @param generationsBeforeYielding derived: the fewest that show whether a restart can catch up
   *     with another engine's plan
   */
  record Evolution(
      int population,
      double crossover,
      double rangeMutation,
      double exchangeMutation,
      double alpha,
      int firstPatience,
      int shortPatience,
      double patienceGrowth,
      int generationsBeforeYielding) {}

  /**
   * The core problem.
   *
   * @param arcsForLine the least spare arcs for each line
   * @param arcsForVehicle the same for each vehicle
   * @param firstMargin the share of a trip that new positions leave unused on each vehicle
   * @param widening what the margin and the scale are multiplied by while no flow is valid
   */
  record Core(int arcsForLine, int arcsForVehicle, double firstMargin, double widening) {}

  /**
   * The cost that a refinement counts as small.
   *
   * @param sharesOfGap by restart, in turn: the scale as a share of the gap for each vehicle
   * @param repairedMultiple a flow that is only repaired has this many times a refined one's gap
   * @param firstShareOfLoss the scale before any flow, as a share of the expected rounding loss
   * @param leastAtFirst in the network's cost unit, as is {@code least}
   * @param spread each refinement's scale is drawn within this factor
   */
  record Scale(
      List<Double> sharesOfGap,
      double repairedMultiple,
      double firstShareOfLoss,
      double leastShareOfLoss,
      double leastAtFirst,
      double least,
      double spread,
      double steeredShare) {}

  /**
   * The {@link Effort} of a refinement.
   *
   * @param steeredSweeps fewer, since a steered offspring has only its parent to go by
   * @param growthRefinements over this many refinements, the sweeps grow to twice as many
   * @param chainsShare long runs of ejection chains seldom win, but only they move many trips of a
   *     line at once
   */
  record Refinement(
      double pull,
      double pullSpread,
      int quickSweeps,
      int sweeps,
      int steeredSweeps,
      double growthRefinements,
      double chainsShare) {}
}
