package io.fleetplan.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A duty for each vehicle, in the order of their types. Whatever the lines need beyond these duties
 * is unserved.
 */
public final class Plan {
  private final Duty[] duties;

  /** Takes over the array. */
  public Plan(Duty... duties) {
    this.duties = duties;
  }

  public int vehicleCount() {
    return duties.length;
  }

  public Duty duty(int vehicle) {
    return duties[vehicle];
  }

  /** In an array that is the caller's own. */
  public Duty[] duties() {
    return duties.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan that && Arrays.equals(duties, that.duties);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(duties);
  }

  @Override
  public String toString() {
    return Arrays.toString(duties);
  }
}
