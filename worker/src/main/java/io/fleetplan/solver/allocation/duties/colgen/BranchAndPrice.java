package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.greedy.Greedy;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.WorkMeter;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Column generation over types: solve the root roughly, dive for a plan, solve it closely for the
 * bound, and then share the work between a {@link Tree} and dives from its nodes. It knows every
 * rule but the price of the longest time, without which its bounds still hold.
 */
public final class BranchAndPrice implements DivingEngine {
  /** Added to the fractions in later dives, so that they differ. */
  private static final double NOISE = 0.3;

  /** In duties' costs above the best plan: a dive that passes this is given up. */
  private static final double HOPELESS = 0.02;

  /**
   * For each vehicle, in duties' costs: the gain that may be left before the first dive, and after.
   */
  private static final double ROUGH_SLACK = 1e-4;

  private static final double CLOSE_SLACK = 1e-6;

  /** Before the first dive, when the first few bring most, and after it. */
  private static final int EARLY_CUT_ROUNDS = 3;

  private static final int CUT_ROUNDS = 8;

  /** A larger master dives once before it is cut. */
  private static final int MOST_ROWS_FOR_EARLY_CUTS = 100;

  /** Every so many dives one starts from the root, and the others from the tree. */
  private static final int DIVES_FOR_ROOT = 4;

  // What the pricer leaves unproved matters if it is this many slacks, and this share of the gap.
  private static final double SHORT_SLACKS = 4;
  private static final double SHORT_SHARE = 0.2;

  private final AllocationState state;
  private final Instance instance;
  private final Findings findings;
  private final Tools tools;
  private final WorkMeter meter;
  private final SplittableRandom random;
  private final Greedy greedy;

  private final ColumnGeneration root;
  private final Relaxation relaxation;
  private final Engine turns;
  private boolean cuts;
  private final @Nullable PooledDives pooled;
  private @Nullable QuickDive quickDive;
  private @Nullable Dive dive;
  private @Nullable Tree tree;
  private int dives;

  private boolean toldDuals;
  private boolean triedQuickDive;

  /**
   * Builds the root's master.
   *
   * @param start duties on lines that their vehicles can run; the better, the sooner it is solved
   */
  public BranchAndPrice(
      AllocationState state, Duty[] start, Findings findings, Tools tools, long seed) {
    this(
        state,
        new ColumnGeneration(new Master(state.instance, tools.meter()), tools.pricer()),
        findings,
        tools,
        seed);
    root.startFrom(start);
  }

  /** Starts from the root of a search whose instance differs only in its limits on time. */
  BranchAndPrice(AllocationState state, BranchAndPrice near, Findings findings, long seed) {
    this(state, near.root.copyFor(state.instance), findings, near.tools, seed);
    triedQuickDive = true;
  }

  private BranchAndPrice(
      AllocationState state, ColumnGeneration root, Findings findings, Tools tools, long seed) {
    this.state = state;
    this.root = root;
    this.instance = state.instance;
    this.findings = findings;
    this.tools = tools;
    meter = tools.meter();
    random = new SplittableRandom(seed);
    greedy = new Greedy(instance, meter);

    relaxation = new Relaxation(root, state, 0);
    if (root.master.rowCount() <= MOST_ROWS_FOR_EARLY_CUTS) {
      allowEarlyCuts();
    }
    pooled = PooledDives.of(state, this::finish, tools, random);
    Engine master =
        new Scheduler(state)
            .add(() -> tree == null ? 1 : 0, Engine.of(meter, this::stepRoot))
            .add(() -> tree == null || tree.isFinished() ? 0 : 1, Engine.of(meter, this::stepTree))
            .add(() -> tree == null ? 0 : 1, Engine.of(meter, this::stepDives));
    turns =
        new Scheduler(state)
            .add(
                () -> pooled == null ? 0 : pooled.share(),
                Engine.of(meter, () -> Objects.requireNonNull(pooled).step()))
            .add(() -> 1, master);
  }

  Duty @Nullable [] bestPlan() {
    return state.plan();
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  @Override
  public boolean hasDived() {
    return dives > 0 || (pooled != null && pooled.suffice());
  }

  boolean isOpened() {
    return root.isOpened();
  }

  /** What the root's duals prove of an instance that differs only in its limits on time. */
  double boundFor(Instance other) {
    return root.boundFor(other);
  }

  /** One round on the root alone, with its cuts. Returns whether it is solved to within this. */
  boolean stepBound(double slack) {
    allowEarlyCuts();
    boolean solved = relaxation.step(Math.max(slack, slack(ROUGH_SLACK)));
    state.raiseBound(root.bound());
    return solved;
  }

  /** Whether the root lacks what no line may lack. */
  boolean looksInfeasible() {
    return root.master.inUse(Kind.ARTIFICIAL) > 0;
  }

  private void allowEarlyCuts() {
    if (!cuts) {
      cuts = true;
      relaxation.allowCuts(EARLY_CUT_ROUNDS);
    }
  }

  private double slack(double forVehicle) {
    return forVehicle * root.master.dutyCost() * instance.vehicleCount();
  }

  @Override
  public void step() {
    turns.step();
  }

  private void stepRoot() {
    if (dive != null) {
      continueDive(dive);
    } else if (root.isOpened() && !triedQuickDive) {
      diveQuickly();
    } else {
      solveRoot();
    }
  }

  private void stepTree() {
    Objects.requireNonNull(tree).step();
    state.raiseBoundOnBetterPlans(tree.bound());
  }

  private void stepDives() {
    if (dive != null) {
      continueDive(dive);
    } else {
      dive =
          diveFrom(
              (dives + 1) % DIVES_FOR_ROOT == 0
                  ? root
                  : Objects.requireNonNull(tree).takePromising(),
              NOISE);
    }
  }

  private Dive diveFrom(ColumnGeneration solved, double noise) {
    return new Dive(solved.copy(), random, noise, cuts);
  }

  /** Not where the pools give the early plans. */
  private void diveQuickly() {
    quickDive =
        quickDive == null && pooled == null
            ? QuickDive.from(root.master, tools, random)
            : quickDive;
    if (quickDive != null) {
      if (!quickDive.step()) {
        return;
      }
      finish(quickDive.plan);
      quickDive = null;
    }
    triedQuickDive = true;
    addBestPlan();
  }

  private void finish(Duty[] partial) {
    Duty[] plan = greedy.finish(partial);
    state.offer(plan);
    findings.foundPlan(plan);
  }

  private void solveRoot() {
    Master master = root.master;
    double slack = slack(dives == 0 ? ROUGH_SLACK : CLOSE_SLACK);
    boolean solved = relaxation.step(slack);
    state.raiseBound(root.bound());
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
    return unproved > SHORT_SLACKS * slack
        && unproved > SHORT_SHARE * (state.cost() - root.bound());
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

  private void continueDive(Dive current) {
    double hopeless = state.cost() + root.master.dutyCost() * HOPELESS;
    if (!current.step(dives == 0 ? Double.POSITIVE_INFINITY : hopeless)) {
      return;
    }
    Duty[] plan = current.plan();
    if (plan != null) {
      finish(plan);
    }
    dive = null;
    if (dives++ == 0) {
      cuts = true;
      relaxation.allowCuts(CUT_ROUNDS);
    }
  }
}
