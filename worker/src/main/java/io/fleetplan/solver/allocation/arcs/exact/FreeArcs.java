package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The undecided arcs of each line, or of each vehicle: {@code arcs} from {@code start[owner]} up to
 * {@code end[owner]}. A removal moves the owner's last arc into the hole, so loops that remove run
 * backwards.
 */
final class FreeArcs {
  final int[] start;
  final int[] end;
  final int[] arcs;
  private final int[] position;

  FreeArcs(int[] start, IntUnaryOperator arcAt, WorkMeter meter) {
    int owners = start.length - 1;
    this.start = start;
    this.end = Arrays.copyOfRange(start, 1, owners + 1);
    this.arcs = new int[start[owners]];
    meter.spend(arcs.length);
    this.position = new int[arcs.length];
    for (int owner = 0; owner < owners; owner++) {
      for (int at = start[owner]; at < end[owner]; at++) {
        arcs[at] = arcAt.applyAsInt(at);
        position[arcs[at]] = at;
      }
      meter.spend(4L * count(owner));
    }
  }

  int count(int owner) {
    return end[owner] - start[owner];
  }

  void remove(int owner, int arc) {
    int last = --end[owner];
    int hole = position[arc];
    arcs[hole] = arcs[last];
    position[arcs[hole]] = hole;
    arcs[last] = arc;
    position[arc] = last;
  }

  /** Takes back the owner's latest removal. */
  void restore(int owner) {
    end[owner]++;
  }
}
