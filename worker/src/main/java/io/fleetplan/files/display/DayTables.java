package io.fleetplan.files.display;

import static java.util.Objects.requireNonNull;

import io.fleetplan.files.plan.BlockFigures;
import io.fleetplan.files.plan.Board;
import io.fleetplan.files.plan.DayView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The tables of a timetabled plan that the terminal and the report share. */
final class DayTables {
  /**
   * Plain text, with the header as the first row.
   *
   * @param words how many of the first columns hold no figures
   */
  record Grid(String title, int words, List<List<String>> rows, String note) {}

  private final PlanView plan;
  private final DayView day;

  DayTables(PlanView plan) {
    this.plan = plan;
    day = plan.day();
  }

  /** To a tenth, with its unit where that is known. */
  static String distance(DayView day, double length) {
    return String.format(Locale.ROOT, "%,.1f", Math.rint(1e6 * length) / 1e6)
        + (day.setting == null ? "" : " km");
  }

  Optional<Grid> takeovers() {
    List<List<String>> rows = new ArrayList<>();
    for (DayView.Takeover move : day.takeovers()) {
      Board.Step first = move.trips().get(0);
      rows.add(
          List.of(
              move.to().isEmpty() ? "(nobody)" : day.label(move.to()),
              move.from().isEmpty() ? "(new)" : day.label(move.from()),
              day.clock.at(first.leg().getDeparture()),
              first.from(),
              first.line(),
              day.clock.at(move.trips().get(move.trips().size() - 1).leg().getArrival()),
              Integer.toString(move.trips().size())));
    }
    rows.add(
        0, List.of("Vehicle", "Takes over from", "Leaving", "At", "On line", "Until", "Trips"));
    return Optional.of(new Grid("Who takes over what", 6, rows, ""))
        .filter(grid -> rows.size() > 1);
  }

  /** Not in the middle of the day, when the plan is no longer free. */
  Optional<Grid> comparison() {
    if (day.boards.isEmpty() || day.index == null || day.index.request.getNow() != null) {
      return Optional.empty();
    }
    return BlockFigures.ofOperator(day)
        .map(
            theirs -> {
              BlockFigures ours = BlockFigures.ofPlan(day);
              BiFunction<String, Function<BlockFigures, String>, List<String>> row =
                  (name, figure) -> List.of(name, figure.apply(ours), figure.apply(theirs));
              int blockless = theirs.blocks() - requireNonNull(day.setting).day().blocks().size();
              int lost = plan.result().getUnservedTrips().size();
              return new Grid(
                  "Against the operator's blocks",
                  1,
                  List.of(
                      List.of("", "This plan", "Operator"),
                      row.apply(
                          "Most vehicles out at once",
                          figures -> Numbers.grouped(figures.out().peak())),
                      row.apply("Blocks", figures -> Numbers.grouped(figures.blocks())),
                      row.apply(
                          "Empty running between trips",
                          figures -> distance(day, figures.emptyKm())),
                      row.apply(
                          "Waiting, up to an hour at a time", figures -> hours(figures.waiting())),
                      row.apply("Longer stands", figures -> hours(figures.standing()))),
                  "Each block here is one vehicle's day, and one of the operator's vehicles may run several. A feed does not show the runs between those, or to depots, so they are in neither column. The operator's blocks may also keep drivers' rules, which this plan does not know."
                      + (theirs.pieces().peak() <= theirs.out().peak()
                          ? ""
                          : " Cut where they cannot be driven, they have "
                              + theirs.pieces().peak()
                              + " out at once.")
                      + (blockless == 0
                          ? ""
                          : " Its count has one for each trip without a block_id, of which the feed has "
                              + Numbers.grouped(blockless)
                              + ".")
                      + (lost == 0
                          ? ""
                          : " This plan leaves out " + Text.count(lost, "trip") + "."));
            });
  }

  private static String hours(double minutes) {
    return String.format(Locale.ROOT, "%,.1f h", minutes / 60);
  }
}
