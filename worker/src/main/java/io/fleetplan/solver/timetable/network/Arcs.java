package io.fleetplan.solver.timetable.network;

import java.util.Arrays;

/**
 * Arcs of a network by descending tail: a pass in this order goes back through the day, and one
 * against it forward.
 */
public final class Arcs {
  /** In place of a trip: a wait, or a run to or from the depot. There are few of these. */
  public static final int BASIC = -1;

  /** In place of a trip: an empty run between two others. Most of these are never worth a look. */
  public static final int EMPTY_RUN = -2;

  public int size;
  public int[] tail = {};
  public int[] head = {};
  public int[] trip = {};
  double[] distance = {};

  /** Away from the depot. */
  double[] time = {};

  /** At the depot, at the end of the arc. */
  double[] rest = {};

  void add(int from, int to, int kind, double length, double away, double home) {
    if (size == tail.length) {
      grow(size + size / 2 + 64);
    }
    tail[size] = from;
    head[size] = to;
    trip[size] = kind;
    distance[size] = length;
    time[size] = away;
    rest[size++] = home;
  }

  public void add(Arcs other, int arc) {
    add(
        other.tail[arc],
        other.head[arc],
        other.trip[arc],
        other.distance[arc],
        other.time[arc],
        other.rest[arc]);
  }

  private void grow(int room) {
    tail = Arrays.copyOf(tail, room);
    head = Arrays.copyOf(head, room);
    trip = Arrays.copyOf(trip, room);
    distance = Arrays.copyOf(distance, room);
    time = Arrays.copyOf(time, room);
    rest = Arrays.copyOf(rest, room);
  }

  /** Just past the last arc that has the same tail as this one. */
  public int endOfTail(int arc) {
    int end = arc + 1;
    while (end < size && tail[end] == tail[arc]) {
      end++;
    }
    return end;
  }
}
