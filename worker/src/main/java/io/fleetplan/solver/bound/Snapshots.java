package io.fleetplan.solver.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Room for a copy of some state at each depth, in bounded memory: deep levels share slots. */
final class Snapshots<T> {
  private static final int MOST_NUMBERS = 1 << 19;

  private final List<T> slots = new ArrayList<>();
  private final Supplier<T> newSlot;
  private final int sharedSlots;

  Snapshots(int numbersEach, Supplier<T> newSlot) {
    this.newSlot = newSlot;
    this.sharedSlots = Math.max(1, MOST_NUMBERS / (numbersEach + 8));
  }

  /** The root, at depth 0, has a slot to itself. */
  T at(int depth) {
    int index = depth == 0 ? 0 : 1 + (depth - 1) % sharedSlots;
    while (slots.size() <= index) {
      slots.add(newSlot.get());
    }
    return slots.get(index);
  }
}
