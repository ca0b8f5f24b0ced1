package io.fleetplan.benchmark.solver.suites;

import io.fleetplan.solver.hybrid.Scheme;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A scheme, with or without refinement. */
record Variant(Scheme scheme, boolean refine) {
  static final Variant DEFAULT = new Variant(Scheme.HYBRID, true);

  static List<Variant> refined() {
    return Arrays.stream(Scheme.values()).map(scheme -> new Variant(scheme, true)).toList();
  }

  static List<Variant> published() {
    return Stream.of(Scheme.HYBRID, Scheme.SEQUENTIAL, Scheme.GENETIC, Scheme.SWARM)
        .map(scheme -> new Variant(scheme, false))
        .toList();
  }

  String label() {
    return scheme + (refine ? "" : ", unrefined");
  }
}
