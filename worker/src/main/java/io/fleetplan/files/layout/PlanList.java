package io.fleetplan.files.layout;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Words;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * The further columns of a list of vehicles and lines, which may say what runs and not what is
 * needed.
 */
record PlanList(Block block, List<Integer> columns, IntFunction<Heading> heading) {
  /** It has trips without the rates. */
  boolean isEvident() {
    List<Heading> all =
        columns.stream().map(heading::apply).filter(h -> !h.names(Field.DONE)).toList();
    boolean isResult =
        columns.stream()
            .map(at -> Spelling.key(block.header(at).text().replaceFirst("\\(.*", "")))
            .anyMatch(Set.of("usedtime", "timeused")::contains);
    boolean hasRate = all.stream().anyMatch(h -> h.names(Field.TIME) || h.names(Field.COST));
    boolean isCalledPlan =
        all.stream().anyMatch(h -> h.names(Field.CURRENT_TRIPS))
            || Layouts.titles(block).stream().anyMatch(Words::mentionsPlan);
    return columns.stream().anyMatch(this::isTrips)
        && ((isResult && !hasRate)
            || (isCalledPlan && all.stream().filter(Heading::isFigure).count() == 1));
  }

  void place(BiConsumer<Integer, Field> place) {
    columns.stream()
        .filter(this::isTrips)
        .findFirst()
        .ifPresent(at -> place.accept(at, Field.CURRENT_TRIPS));
    columns.stream()
        .filter(at -> heading.apply(at).names(Field.DONE) && block.holdsFigures(at))
        .findFirst()
        .ifPresent(at -> place.accept(at, Field.DONE));
  }

  private boolean isTrips(int at) {
    return heading.apply(at).names(Field.TRIPS) || heading.apply(at).names(Field.CURRENT_TRIPS);
  }
}
