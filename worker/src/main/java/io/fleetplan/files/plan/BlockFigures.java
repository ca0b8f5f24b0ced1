package io.fleetplan.files.plan;

import static java.util.Objects.requireNonNull;

import io.fleetplan.Leg;
import io.fleetplan.files.day.Tally;
import io.fleetplan.files.day.Trip;
import io.fleetplan.text.Numbers;
import java.util.List;
import java.util.Optional;

/**
 * What blocks take between their first and last trips, measured alike for a plan and for the
 * operator's own. Depots are left out, since a feed has none.
 *
 * @param out the blocks under way
 * @param pieces the same, with each block cut where it cannot be driven. Such a link counts in no
 *     other figure
 * @param waiting the minutes between trips, less empty running, in gaps of up to {@link
 *     #LONGEST_WAIT}
 * @param standing the same in longer gaps
 */
public record BlockFigures(
    int blocks, Tally out, Tally pieces, double emptyKm, double waiting, double standing) {
  private static final double LONGEST_WAIT = 60;

  public static BlockFigures ofPlan(DayView day) {
    return of(
        day,
        day.boards.stream()
            .map(board -> board.steps(Board.Kind.TRIP))
            .filter(trips -> !trips.isEmpty())
            .toList());
  }

  /** Empty unless the timetable came with blocks. */
  public static Optional<BlockFigures> ofOperator(DayView day) {
    return day.setting == null || day.setting.day().blocks().isEmpty()
        ? Optional.empty()
        : Optional.of(
            of(
                day,
                day.setting.day().allBlocks().stream()
                    .map(block -> day.timetabled(block.trips().stream().map(Trip::id).toList()))
                    .toList()));
  }

  private static BlockFigures of(DayView day, List<List<Board.Step>> blocks) {
    Tally out = new Tally();
    Tally pieces = new Tally();
    double km = 0;
    double waiting = 0;
    double standing = 0;
    for (List<Board.Step> trips : blocks) {
      out.add(
          trips.get(0).leg().getDeparture(),
          trips.stream().mapToDouble(trip -> trip.leg().getArrival()).max().orElseThrow());
      trips.forEach(trip -> pieces.add(trip.leg().getDeparture(), trip.leg().getArrival()));
      for (int next = 1; next < trips.size(); next++) {
        Leg before = trips.get(next - 1).leg();
        Leg after = trips.get(next).leg();
        double gap = Numbers.sum(after.getDeparture(), -before.getArrival());
        double idle = gap - requireNonNull(day.index).timeBetween(before.getTo(), after.getFrom());
        if (idle >= 0) {
          pieces.add(before.getArrival(), after.getDeparture());
          km += day.distance(before.getTo(), after.getFrom());
          waiting += gap <= LONGEST_WAIT ? idle : 0;
          standing += gap <= LONGEST_WAIT ? 0 : idle;
        }
      }
    }
    return new BlockFigures(blocks.size(), out, pieces, km, waiting, standing);
  }
}
