package io.fleetplan.solver.bound;

final class Tune {
  static final boolean LOG = Boolean.getBoolean("log");

  static double get(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }
}
