package io.fleetplan.solver.allocation.fleet;

import java.util.BitSet;
import java.util.List;

/**
 * What fleets cost if trips may be split, in any unit. A fleet is a set of vehicles, with one more
 * after the last that stands for unserved trips.
 *
 * @param <R> a fleet's own relaxation, which guides the search with whole trips
 */
public interface FleetRelaxation<R> {
  R of(BitSet fleet);

  /** Feasibility cuts that are known from the start. */
  List<BendersCut> needs();

  /** A cut that is tight at this fleet, or that shows it to have no plan or to cost enough. */
  BendersCut judge(BitSet fleet, double enough);

  /** Works on the relaxation in which vehicles may be partly open; false once that is solved. */
  boolean tighten(double knownCost);

  /** By vehicle, in that relaxation. */
  double[] openShare();

  /** From its duals, and so fairly tight for all good fleets at once. */
  BendersCut overall();

  /** Of the search's best plan; infinite without one. */
  double bestCost();
}
