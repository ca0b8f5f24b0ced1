package io.fleetplan.files.tables;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Unit;
import io.fleetplan.files.words.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the resources. */
final class Resources {
  private final Amounts amounts;
  private final Map<String, String> nameByKey = new HashMap<>();
  private final Map<String, String> nameByHeading = new HashMap<>();

  Resources(Amounts amounts) {
    this.amounts = amounts;
  }

  /** By resource. Of a limit for a day and one for a week, both hold. */
  Map<String, Double> amounts(Said said, Field field) {
    Map<String, Double> byName = new LinkedHashMap<>();
    said.all(field).forEach(fact -> byName.merge(name(fact.column()), fact.amount(), Math::min));
    return byName;
  }

  Collection<String> names() {
    return nameByKey.values();
  }

  /** As it is first written. One that goes by a unit goes by the unit that its amounts are in. */
  String name(Column column) {
    return nameByHeading.computeIfAbsent(
        column.heading().resource(),
        written -> {
          Unit named = Words.unit(written);
          String unit = amounts.unitOf(column);
          return nameByKey.computeIfAbsent(
              Spelling.key(written),
              key -> named == null || unit.isEmpty() || named.name().equals(unit) ? written : unit);
        });
  }

  /** A copy, since a record's own map may be shared or fixed. */
  static Map<String, Double> with(Map<String, Double> uses, String name, @Nullable Double amount) {
    if (amount == null || amount == 0) {
      return uses;
    }
    Map<String, Double> more = new LinkedHashMap<>(uses);
    more.put(name, amount);
    return more;
  }
}
