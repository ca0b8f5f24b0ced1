package io.fleetplan.model.timetable;

/** What one vehicle is still to do. It is valid for its type, and is never written to. */
public final class Block {
  public final int type;

  /** Ascending. */
  public final int[] trips;

  /** For each trip: whether the vehicle comes to it from its depot. */
  public final boolean[] fromDepot;

  public final double cost;

  /** Of each resource that the fleet shares. */
  public final double[] shared;

  public Block(int type, int[] trips, boolean[] fromDepot, double cost, double[] shared) {
    this.type = type;
    this.trips = trips;
    this.fromDepot = fromDepot;
    this.cost = cost;
    this.shared = shared;
  }
}
