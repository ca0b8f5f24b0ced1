package io.fleetplan.solver.network;

public final class Tune {
  private Tune() {}

  public static double of(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }
}
