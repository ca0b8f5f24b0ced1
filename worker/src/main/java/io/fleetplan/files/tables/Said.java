package io.fleetplan.files.tables;

import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.words.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/**
 * All that holds for one thing. What the first of its sources leaves open, a later one may give.
 */
record Said(List<Facts> sources) {
  static Said of(@Nullable Facts... sources) {
    return new Said(Stream.of(sources).filter(Objects::nonNull).toList());
  }

  Said then(Said other) {
    List<Facts> both = new ArrayList<>(sources);
    both.addAll(other.sources);
    return new Said(both);
  }

  @Nullable Fact get(Field field) {
    for (Facts facts : sources) {
      for (Fact fact = facts.latest(); fact != null; fact = fact.earlier()) {
        if (fact.field() == field) {
          return fact;
        }
      }
    }
    return null;
  }

  boolean has(Field field) {
    return get(field) != null;
  }

  double amount(Field field, double otherwise) {
    Fact fact = get(field);
    return fact == null ? otherwise : fact.amount();
  }

  /** The first source's first, each in the order given. */
  List<Fact> all() {
    List<Fact> all = new ArrayList<>();
    for (Facts facts : sources) {
      int start = all.size();
      for (Fact fact = facts.latest(); fact != null; fact = fact.earlier()) {
        all.add(start, fact);
      }
    }
    return all;
  }

  /** The first for each resource and period. */
  List<Fact> all(Field field) {
    List<Fact> all = new ArrayList<>();
    for (Fact fact : has(field) ? all() : List.<Fact>of()) {
      if (fact.field() == field
          && all.stream()
              .noneMatch(
                  other ->
                      other.column().sharesResource(fact.column())
                          && other.period() == fact.period())) {
        all.add(fact);
      }
    }
    return all;
  }

  /** Puts all the figures of one owner into its record. */
  void fill(GenericRecord record, Field.Owner owner) {
    for (int index = sources.size() - 1; index >= 0; index--) {
      for (Fact fact = sources.get(index).latest(); fact != null; fact = fact.earlier()) {
        if (fact.field().owner() == owner && fact.field().isFigure()) {
          fact.field().set(record, fact.amount());
        }
      }
    }
  }

  Facts first() {
    return sources.get(0);
  }
}
