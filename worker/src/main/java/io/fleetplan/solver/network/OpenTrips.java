package io.fleetplan.solver.network;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.RateTable;
import io.fleetplan.solver.compile.TimeGrid;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import java.util.Arrays;

/** What is left to decide once the minimum trips have run, with times on each vehicle's grid. */
final class OpenTrips {
  /** By line. */
  final int[] trips;

  /** By vehicle, with a last entry for the vehicle that takes unserved trips. */
  final long[] budget;

  final double[] timeUnit;

  /** Whether the vehicle's minimum trips put it to use; its {@link #fixedCost} is then zero. */
  final boolean[] charged;

  final double[] fixedCost;

  /** By rate: how many trips may be added to its minimum, and the time of one. */
  final int[] room;

  final long[] time;

  /** Whether the minimum trips alone break a rule. */
  boolean contradictory;

  OpenTrips(Problem problem, StopRule stop) {
    RateTable rates = problem.rates();
    int vehicles = problem.types().size();
    trips = problem.lines().stream().mapToInt(Problem.Line::trips).toArray();
    budget = new long[vehicles + 1];
    timeUnit = new double[vehicles + 1];
    Arrays.fill(timeUnit, 1);
    fixedCost = new double[vehicles + 1];
    charged = new boolean[vehicles + 1];
    room = new int[rates.size()];
    time = new long[rates.size()];
    for (int index = 0; index < rates.size() && rates.hasMinTrips(); index++) {
      Rate rate = rates.get(index);
      contradictory |= rate.minTrips() > Math.min(rate.maxTrips(), trips[rate.line()]);
      trips[rate.line()] = Math.max(0, trips[rate.line()] - rate.minTrips());
    }
    double[] scratch = new double[trips.length];
    for (int first = 0, end; first < rates.size() && !contradictory; first = end) {
      Stopped.throwIf(stop);
      end = first;
      while (end < rates.size() && rates.get(end).type() == rates.get(first).type()) {
        end++;
      }
      addVehicle(problem, first, end, scratch);
    }
  }

  private void addVehicle(Problem problem, int first, int end, double[] usableTimes) {
    int vehicle = problem.rates().get(first).type();
    double available = problem.types().get(vehicle).availableTime();
    int usable = 0;
    double mostLoad = 0;
    for (int index = first; index < end; index++) {
      Rate rate = problem.rates().get(index);
      int fitting = TimeGrid.tripsThatFit(rate.time(), available);
      contradictory |= rate.minTrips() > fitting;
      int most = Math.min(Math.min(fitting, rate.maxTrips()), rate.minTrips() + trips[rate.line()]);
      room[index] = most - rate.minTrips();
      charged[vehicle] |= rate.minTrips() > 0;
      if (most > 0) {
        usableTimes[usable++] = rate.time();
        mostLoad += most * rate.time();
      }
    }
    if (!contradictory) {
      TimeGrid grid = TimeGrid.of(usableTimes, usable, mostLoad);
      timeUnit[vehicle] = grid.unit();
      fixedCost[vehicle] = charged[vehicle] ? 0 : problem.types().get(vehicle).fixedCost();
      budget[vehicle] = placeOnGrid(problem.rates(), first, end, grid, grid.budget(available));
    }
  }

  /** Returns the budget that is left, but no more than could be used. */
  private long placeOnGrid(RateTable rates, int first, int end, TimeGrid grid, long wholeBudget) {
    long left = wholeBudget;
    for (int index = first; index < end; index++) {
      Rate rate = rates.get(index);
      if (room[index] > 0 || rate.minTrips() > 0) {
        time[index] = grid.time(rate.time());
        left -= rate.minTrips() * time[index];
      }
    }
    contradictory |= left < 0;
    long mostLoad = 0;
    for (int index = first; index < end && left >= 0; index++) {
      if (room[index] * time[index] > left) {
        room[index] = (int) (left / time[index]);
      }
      mostLoad += room[index] * time[index];
    }
    // One unit to spare, so that a budget that cannot bind gets no price.
    return Math.min(left, mostLoad + 1);
  }
}
