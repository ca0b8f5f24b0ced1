package io.fleetplan.files.layout;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Reads a list of resources, each with the most or the least that the fleet may use. */
final class SharedLimitList {
  private SharedLimitList() {}

  /** Each row is a setting of its own, whose resource is in the column of {@code names}. */
  static List<Table> tables(Block block, int names, Headings headings) {
    IntPredicate isFloor = at -> Spelling.key(block.header(at).text()).matches("sharedminimums?");
    int ceilings =
        block
            .columns()
            .filter(at -> at != names && block.holdsFigures(at) && !isFloor.test(at))
            .findFirst()
            .orElse(names + 1);
    List<Table> limits = new ArrayList<>();
    for (int amounts :
        IntStream.concat(IntStream.of(ceilings), block.columns().filter(isFloor))
            .distinct()
            .toArray()) {
      for (int row : block.rows) {
        Cell label = block.sheet.cell(row, names);
        if (!label.isEmpty() && !block.sheet.value(row, amounts).isEmpty()) {
          Heading worded = headings.of(label.text());
          Heading named = headings.of("shared_limit:" + label.text());
          boolean isUsual = worded.isKnown() && !worded.resource().isEmpty();
          Field field =
              isFloor.test(amounts) || worded.names(Field.SHARED_MINIMUM)
                  ? Field.SHARED_MINIMUM
                  : Field.SHARED_LIMIT;
          limits.add(Layouts.setting(label, amounts, field, isUsual ? worded : named));
        }
      }
    }
    return limits;
  }
}
