package io.fleetplan.testing;

import java.util.Map;
import java.util.TreeMap;

/** The series of one scrape, by name and labels as Prometheus writes them. */
public record Scrape(Map<String, Double> series) {
  public static Scrape parse(String text) {
    Map<String, Double> series = new TreeMap<>();
    text.lines()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .forEach(
            line -> {
              int space = line.lastIndexOf(' ');
              series.put(line.substring(0, space), Double.valueOf(line.substring(space + 1)));
            });
    return new Scrape(series);
  }

  /** The series {@code fleetplan_<name>}; NaN if there is none. */
  public double get(String name) {
    return series.getOrDefault("fleetplan_" + name, Double.NaN);
  }
}
