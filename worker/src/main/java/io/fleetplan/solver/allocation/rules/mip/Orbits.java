package io.fleetplan.solver.allocation.rules.mip;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * Orbital branching over vehicles of one type. While some have the same bounds throughout, a plan
 * in which any of them is above a value has a mirror image in which the first is. So the branch
 * below that value may hold for them all.
 */
final class Orbits {
  private Orbits() {}

  /** The column, and its like in each vehicle that is interchangeable with its own. */
  static int[] of(
      int column, CompactModel model, Programme programme, Domain domain, WorkMeter meter) {
    int[] orbit = {column};
    int own = programme.origin[column];
    int vehicle = model.vehicleOf(own);
    int[] typeOf = model.instance.typeOf;
    if (vehicle < 0 || model.instance.counts[typeOf[vehicle]] == 1) {
      return orbit;
    }
    int first = model.firstColumn[vehicle];
    int width = model.firstColumn[vehicle + 1] - first;
    for (int other = 0; other < typeOf.length; other++) {
      if (other == vehicle || typeOf[other] != typeOf[vehicle]) {
        continue;
      }
      int shift = model.firstColumn[other] - first;
      int same = 0;
      while (same < width
          && haveSameBounds(first + same, first + same + shift, programme, domain)) {
        same++;
      }
      meter.spend(5 + 3L * same);
      if (same == width) {
        orbit = Arrays.copyOf(orbit, orbit.length + 1);
        orbit[orbit.length - 1] = programme.columnOf[own + shift];
      }
    }
    return orbit;
  }

  private static boolean haveSameBounds(int one, int other, Programme programme, Domain domain) {
    return bound(one, programme, domain.lower) == bound(other, programme, domain.lower)
        && bound(one, programme, domain.upper) == bound(other, programme, domain.upper);
  }

  private static double bound(int modelColumn, Programme programme, double[] bounds) {
    int column = programme.columnOf[modelColumn];
    return column < 0 ? programme.fixedValue[modelColumn] : bounds[column];
  }
}
