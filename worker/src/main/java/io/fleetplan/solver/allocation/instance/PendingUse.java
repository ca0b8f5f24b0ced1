package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Amounts;
import java.util.Arrays;

/** What a move that is being weighed would add to the few shared limits that it touches. */
public final class PendingUse {
  /** What a further use of one shared limit would cost. */
  @FunctionalInterface
  public interface Effect {
    double of(int resource, double use);
  }

  private final double[] use;
  private int[] touched = new int[8];
  private int count;

  public PendingUse(Instance instance) {
    use = new double[instance.sharedLimits.length];
  }

  public void add(Amounts uses, int times) {
    for (int index = 0; times != 0 && index < uses.size(); index++) {
      if (use[uses.resource(index)] == 0) {
        touched = count < touched.length ? touched : Arrays.copyOf(touched, 2 * count);
        touched[count++] = uses.resource(index);
      }
      use[uses.resource(index)] += times * uses.amount(index);
    }
  }

  /** The sum of the effects. It forgets the uses. */
  public double take(Effect effect) {
    double sum = 0;
    while (count > 0) {
      int resource = touched[--count];
      sum += effect.of(resource, use[resource]);
      use[resource] = 0;
    }
    return sum;
  }
}
