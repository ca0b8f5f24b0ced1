package io.fleetplan.solver.search;

public final class P {
  public static double d(String n, double v) {
    return Double.parseDouble(System.getProperty(n, "" + v));
  }
}
