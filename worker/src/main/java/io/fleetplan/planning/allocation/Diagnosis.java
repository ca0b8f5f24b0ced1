package io.fleetplan.planning.allocation;

import io.fleetplan.ResultProblem;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Shortage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds which limits leave a problem without a plan, and by how much, by solving variants of it.
 * Each figure comes from a plan that was found, so raising the limits by it is sure to be enough.
 */
final class Diagnosis {
  private static final int MOST_ALTERNATIVES = 3;
  private static final int MOST_HALVINGS = 12;

  // Shares of the time that is left. A trial that has no plan may well use all of its share.
  private static final double ROUTINE = 0.15;
  private static final double DECISIVE = 0.7;

  /** The first plan ignores the limit, and is often far beyond what is needed. */
  private static final double FIRST_SHARE = 1.0 / 8;

  /** A figure within this share of the least is near enough. */
  private static final double PRECISION = 0.03;

  private final Problem problem;
  private final List<Limit> limits;
  private final List<Deficit> deficits;
  private final Wording wording;

  /**
   * For a problem that is proved to have no plan, and has no {@link EvidentReasons}.
   *
   * @param limits with time first
   * @param shortage what the solver knows of a lack of time
   */
  Diagnosis(
      Problem problem, List<Limit> limits, List<Deficit> deficits, @Nullable Shortage shortage) {
    this.problem = problem;
    this.limits = limits;
    this.deficits = deficits;
    this.wording = new Wording(problem, limits, deficits, shortage);
  }

  List<ResultProblem> reasons(ShortTrials trials) {
    try {
      List<ResultProblem> reasons = trials.isOver() ? List.of() : measured(trials);
      return reasons.isEmpty() ? wording.unmeasured() : reasons;
    } catch (OutOfMemoryError noRoomForVariants) {
      return wording.unmeasured();
    }
  }

  private List<ResultProblem> measured(ShortTrials trials) {
    // Trips cost their time, which steers a search towards plans that fit.
    Problem base = Variants.withCosts(problem, limits.get(0)::perTrip, type -> 0);
    List<ResultProblem> reasons = alone(base, trials);
    return reasons.isEmpty() && limits.size() > 1 ? together(base, trials) : reasons;
  }

  /**
   * The limits of which any one, raised, would do. More time nearly always would, so it is last.
   */
  private List<ResultProblem> alone(Problem base, ShortTrials trials) {
    List<ResultProblem> reasons = new ArrayList<>();
    List<Limit> suspects = new ArrayList<>(limits);
    Collections.rotate(suspects, -1);
    suspects.removeIf(limit -> deficits.stream().anyMatch(deficit -> deficit.limit() != limit));
    double share = Math.max(ROUTINE, DECISIVE / Math.max(1, suspects.size()));
    for (Limit limit : suspects) {
      if (!trials.isOver() && reasons.size() < (limit.isTime() ? 1 : MOST_ALTERNATIVES)) {
        Plan plan = trials.anyPlan(limit.raised(base, Limit.NONE), share);
        if (plan != null) {
          Excess excess = Excess.of(problem, limit, leastExcess(base, limit, plan, trials));
          if (excess.total() > 0) {
            reasons.add(wording.measured(excess, List.of()));
          }
        }
      }
    }
    return reasons;
  }

  /** A deletion filter: lifts every limit, then puts back each one that still leaves a plan. */
  private List<ResultProblem> together(Problem base, ShortTrials trials) {
    List<Limit> lifted = limits;
    Plan plan = trials.anyPlan(lift(base, lifted), DECISIVE);
    if (plan == null) {
      return List.of();
    }
    for (Limit limit : limits) {
      List<Limit> others = without(lifted, limit);
      Plan keeping =
          Excess.of(problem, limit, plan).total() == 0
              ? plan
              : trials.anyPlan(lift(base, others), ROUTINE);
      if (keeping != null) {
        plan = keeping;
        lifted = others;
      }
    }
    // Each is brought down with the later ones lifted, and is then held at what it needs.
    Problem held = base;
    for (int index = 0; index < lifted.size(); index++) {
      Limit limit = lifted.get(index);
      plan = leastExcess(lift(held, lifted.subList(index + 1, lifted.size())), limit, plan, trials);
      held = limit.raised(held, Excess.of(problem, limit, plan).worst());
    }
    Plan found = plan;
    List<Excess> excesses =
        lifted.stream()
            .map(limit -> Excess.of(problem, limit, found))
            .filter(excess -> excess.total() > 0)
            .toList();
    List<Limit> all = excesses.stream().map(Excess::limit).toList();
    return excesses.stream()
        .map(excess -> wording.measured(excess, without(all, excess.limit())))
        .toList();
  }

  /** Improves on a plan that keeps all the variant's limits but this one. */
  private Plan leastExcess(Problem variant, Limit limit, Plan plan, ShortTrials trials) {
    Plan best = limit.isCostOfFleet() ? plan : bisect(variant, limit, plan, trials);
    Excess excess = Excess.of(problem, limit, best);
    // Twice the even share lets a vehicle that is quicker than the others take more of it.
    Problem priced = trials.isOver() ? null : limit.priced(variant, 2 * excess.worst());
    Plan cheap = priced == null ? null : trials.cheapPlan(priced, DECISIVE);
    return cheap != null && Excess.of(problem, limit, cheap).total() < excess.total()
        ? cheap
        : best;
  }

  /** Looks for the least amount by which to raise the limit for every vehicle. */
  private Plan bisect(Problem variant, Limit limit, Plan plan, ShortTrials trials) {
    Plan best = plan;
    double tooLittle = 0;
    double enough = Excess.of(problem, limit, best).worst();
    for (int step = 0; step < MOST_HALVINGS && !trials.isOver(); step++) {
      if (enough - tooLittle <= PRECISION * enough) {
        break;
      }
      double middle = tooLittle == 0 ? FIRST_SHARE * enough : (tooLittle + enough) / 2;
      middle = new BigDecimal(middle, new MathContext(Wording.DIGITS)).doubleValue();
      Plan found = trials.anyPlan(limit.raised(variant, middle), ROUTINE);
      if (found == null) {
        tooLittle = middle;
      } else {
        best = found;
        enough = Excess.of(problem, limit, best).worst();
      }
    }
    return best;
  }

  private static Problem lift(Problem variant, List<Limit> lifted) {
    Problem freer = variant;
    for (Limit limit : lifted) {
      freer = limit.raised(freer, Limit.NONE);
    }
    return freer;
  }

  private static List<Limit> without(List<Limit> some, Limit limit) {
    return some.stream().filter(other -> other != limit).toList();
  }
}
