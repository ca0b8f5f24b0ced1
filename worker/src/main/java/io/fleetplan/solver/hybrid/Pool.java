package io.fleetplan.solver.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The best distinct individuals so far, and selection among them. */
final class Pool<M extends Individual> {
  private static final int TOURNAMENT_SIZE = 3;

  private final int capacity;
  private final SplittableRandom random;

  /** Best first. */
  private final List<M> members = new ArrayList<>();

  Pool(int capacity, SplittableRandom random) {
    this.capacity = capacity;
    this.random = random;
  }

  /** Adds a child ahead of its equals, and cuts the pool back to its capacity. */
  void admit(M child, @Nullable M parent) {
    if (repeatsAMember(child)) {
      return;
    }
    if (parent != null && supersedes(child, parent)) {
      members.remove(parent);
    }
    members.add(countBetterThan(child), child);
    if (members.size() > capacity) {
      members.remove(capacity);
    }
  }

  private boolean repeatsAMember(M child) {
    for (int index = countBetterThan(child);
        index < members.size() && !child.isBetterThan(members.get(index));
        index++) {
      if (Arrays.equals(members.get(index).position, child.position)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A child that stays near its parent takes its place, or one family would soon be all there is.
   */
  private boolean supersedes(M child, M parent) {
    return members.contains(parent)
        && !parent.isBetterThan(child)
        && SwarmOperators.distance(parent.position, child.position)
            < SwarmOperators.distance(parent.position, otherThan(parent).position);
  }

  private int countBetterThan(M individual) {
    int low = 0;
    int high = members.size();
    while (low < high) {
      int middle = (low + high) / 2;
      if (members.get(middle).isBetterThan(individual)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  List<M> members() {
    return List.copyOf(members);
  }

  int size() {
    return members.size();
  }

  M best() {
    return members.get(0);
  }

  M tournament() {
    int least = members.size();
    for (int draw = 0; draw < TOURNAMENT_SIZE; draw++) {
      least = Math.min(least, random.nextInt(members.size()));
    }
    return members.get(least);
  }

  /** The member itself if it is the only one. */
  M otherThan(M member) {
    int index = random.nextInt(members.size());
    return members.get(members.get(index) == member ? (index + 1) % members.size() : index);
  }
}
