package io.fleetplan.solver.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.colgen.master.Master;
import io.fleetplan.solver.colgen.pricing.Pricer;
import io.fleetplan.solver.engine.Findings;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.WorkMeter;
import io.fleetplan.solver.greedy.Greedy;
import io.fleetplan.solver.instance.Instance;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Column generation over types: solve the root roughly, dive for a plan, solve it closely for the
 * bound, and then share the work between a {@link Tree} and dives from its nodes. It knows every
 * rule but the price of the longest time, without which its bounds still hold.
 */
public final class BranchAndPrice implements DivingEngine {
  private static final ColumnTuning.Search TUNING = ColumnTuning.TUNED.search();
  private static final ColumnTuning.Diving DIVING = ColumnTuning.TUNED.diving();

  private final SearchState state;
  private final Instance instance;
  private final Findings findings;
  private final Pricer pricer;
  private final WorkMeter meter;
  private final SplittableRandom random;
  private final Greedy greedy;

  private final ColumnGeneration root;
  private final Relaxation relaxation;
  private boolean settlesMixes;
  private @Nullable Descent dive;
  private @Nullable Tree tree;
  private int dives;
  private long diveWork;
  private long treeWork;
  private boolean toldDuals;
  private boolean triedQuickDive;

  /**
   * Builds the root's master.
   *
   * @param start duties on lines that their vehicles can run; the better, the sooner it is solved
   */
  public BranchAndPrice(
      SearchState state,
      Duty[] start,
      Findings findings,
      Pricer pricer,
      long seed,
      WorkMeter meter) {
    this.state = state;
    this.instance = state.instance;
    this.findings = findings;
    this.pricer = pricer;
    this.meter = meter;
    random = new SplittableRandom(seed);
    greedy = new Greedy(instance, meter);
    root = new ColumnGeneration(new Master(instance, meter), pricer);
    root.startFrom(start);
    relaxation = new Relaxation(root, state, TUNING.cutRounds());
    settlesMixes = MixDive.suits(instance);
  }

  /** For the end of a {@link MixDive}, which must not start another. */
  static BranchAndPrice byVehicles(
      SearchState state, Findings findings, Pricer pricer, long seed, WorkMeter meter) {
    BranchAndPrice search =
        new BranchAndPrice(state, state.instance.pinnedPlan(), findings, pricer, seed, meter);
    search.settlesMixes = false;
    return search;
  }

  @Override
  public long advance(long work) {
    long start = meter.spent();
    while (meter.spent() - start < work && !state.isSettled()) {
      step();
    }
    return meter.spent() - start;
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  @Override
  public boolean hasDived() {
    return dives > 0;
  }

  @Override
  public boolean hasDuals() {
    return triedQuickDive;
  }

  boolean isOpened() {
    return root.isOpened();
  }

  /** What the root's duals prove of an instance that differs only in its limits on time. */
  double boundFor(Instance other) {
    return root.boundFor(other);
  }

  private void step() {
    long before = meter.spent();
    if (dive != null) {
      continueDive(dive);
      diveWork += meter.spent() - before;
    } else if (root.isOpened() && !triedQuickDive) {
      diveQuickly();
    } else if (tree == null) {
      solveRoot();
    } else if (tree.isFinished() || diveWork < treeWork) {
      dive = diveFrom(dives % 4 == 3 ? root : tree.takePromising(), DIVING.noise());
    } else {
      tree.step();
      state.raiseBound(Math.min(state.cost(), tree.bound()));
      treeWork += meter.spent() - before;
    }
  }

  private Descent diveFrom(ColumnGeneration solved, double noise) {
    return settlesMixes && dives % 3 != 2
        ? new MixDive(solved.copy(), 0, random, noise)
        : new Dive(solved.copy(), random, noise);
  }

  private void diveQuickly() {
    triedQuickDive = true;
    Duty[] plan = settlesMixes ? diveOnFluidMixes() : QuickDive.from(root.master, pricer, random);
    if (plan != null) {
      finish(plan);
    }
    addBestPlan();
  }

  private Duty @Nullable [] diveOnFluidMixes() {
    MixDive quick = new MixDive(root.fluidCopy(), TUNING.cutRounds(), random, 0);
    boolean over = false;
    while (!over) {
      over = quick.step(Double.POSITIVE_INFINITY);
    }
    return quick.plan();
  }

  private void finish(Duty[] partial) {
    Duty[] plan = greedy.finish(partial);
    state.offer(plan);
    findings.foundPlan(plan);
  }

  private void solveRoot() {
    Master master = root.master;
    double slack =
        (dives == 0 ? TUNING.roughSlack() : TUNING.closeSlack())
            * master.dutyCost()
            * instance.vehicleCount();
    boolean solved = relaxation.step(slack);
    state.raiseBound(Math.min(state.cost(), root.bound()));
    if (solved || (!toldDuals && root.isOpened())) {
      toldDuals = true;
      findings.foundDuals(master.reducedCosts());
    }
    if (!solved || state.isSettled()) {
      return;
    }
    if (dives == 0) {
      dive = diveFrom(root, 0);
    } else if (!isPricingShort(slack) || !root.lookHarder()) {
      tree = new Tree(root, state);
    }
  }

  /** Whether a good part of the gap is there only because the pricer gave up. */
  private boolean isPricingShort(double slack) {
    double unproved = root.master.value() - root.bound();
    return unproved > 4 * slack && unproved > (state.cost() - root.bound()) / 5;
  }

  /** Its duties make the master feasible at once, and under a change cost they are the best. */
  private void addBestPlan() {
    Duty[] plan = state.plan();
    Set<List<Object>> added = new HashSet<>();
    for (int vehicle = 0; plan != null && vehicle < plan.length; vehicle++) {
      int type = instance.typeOf[vehicle];
      if (!instance.types[type].current.isIdle() && added.add(List.of(type, plan[vehicle]))) {
        root.master.addDuty(type, plan[vehicle]);
      }
    }
  }

  private void continueDive(Descent current) {
    double hopeless = state.cost() + root.master.dutyCost() * DIVING.hopeless();
    if (!current.step(dives == 0 ? Double.POSITIVE_INFINITY : hopeless)) {
      return;
    }
    Duty[] plan = current.plan();
    if (plan != null) {
      finish(plan);
    }
    dive = null;
    dives++;
  }
}
