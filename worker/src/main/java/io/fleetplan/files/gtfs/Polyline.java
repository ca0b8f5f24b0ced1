package io.fleetplan.files.gtfs;

import io.fleetplan.files.day.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The points of a shape, or a trip's stops, given in any order. They are packed, as there are
 * millions.
 */
final class Polyline {
  private static final double PER_DEGREE = 1e6;

  /** A loop passes its first stop twice, and may be a little nearer the second time. */
  private static final double AS_NEAR_KM = 0.05;

  /** For each point: its place in the sequence, its latitude and its longitude. */
  private int[] packed = {};

  private int size;

  void add(double sequence, Point point) {
    if (3 * size == packed.length) {
      packed = Arrays.copyOf(packed, 3 * (size + size / 2 + 2));
    }
    packed[3 * size] = (int) sequence;
    packed[3 * size + 1] = (int) Math.round(point.latitude() * PER_DEGREE);
    packed[3 * size + 2] = (int) Math.round(point.longitude() * PER_DEGREE);
    size++;
  }

  double km() {
    return km(points());
  }

  /** A shape may begin before a trip's first stop, and go on after its last. */
  double km(Point from, Point to) {
    List<Point> points = points();
    points = points.subList(nearest(points, from), points.size());
    Collections.reverse(points);
    return km(points.subList(nearest(points, to), points.size()));
  }

  private List<Point> points() {
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingInt(at -> packed[3 * at]))
        .map(at -> new Point(packed[3 * at + 1] / PER_DEGREE, packed[3 * at + 2] / PER_DEGREE))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The first of the nearest. */
  private static int nearest(List<Point> points, Point stop) {
    double least = points.stream().mapToDouble(stop::kmTo).min().orElse(0);
    return IntStream.range(0, points.size())
        .filter(at -> stop.kmTo(points.get(at)) <= least + AS_NEAR_KM)
        .findFirst()
        .orElse(0);
  }

  private static double km(List<Point> points) {
    return IntStream.range(1, points.size())
        .mapToDouble(at -> points.get(at - 1).kmTo(points.get(at)))
        .sum();
  }
}
