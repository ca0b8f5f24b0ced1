package io.fleetplan.solver.timetable;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Genome;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.hybrid.Species;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.blocks.Draft;
import io.fleetplan.solver.timetable.network.Grouping;
import io.fleetplan.solver.timetable.network.Part;
import io.fleetplan.solver.timetable.relaxation.Cooling;
import io.fleetplan.solver.timetable.relaxation.Dive;
import io.fleetplan.solver.timetable.relaxation.Prices;
import io.fleetplan.solver.timetable.relaxation.Relaxation;
import io.fleetplan.solver.timetable.relaxation.Scales;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans as members of the hybrid. A trip is a chromosome, which names the group that runs it. An
 * offspring is decoded by planning anew some of the blocks in which it differs from its parent,
 * with a pull toward its own genes; all the rest is the parent's. That makes it cheap.
 */
final class BlockSpecies implements Species<BlockSpecies.Member> {
  private static final int POPULATION = 3;

  /** Generations without a gain before a restart, for each hundred trips. */
  private static final int PATIENCE = 20;

  /**
   * A part starts at so many times the cold temperature; at more if its types are finer than the
   * root's.
   */
  private static final double START = 3;

  private static final double FAR_START = 10;

  /** Parts shrink while they take more work than this. */
  private static final long MOST_WORK = 80_000_000;

  /**
   * This share of the work decodes whole days, which alone can shed a vehicle that is spread over
   * many blocks.
   */
  private static final double WHOLE = 0.5;

  /** They have this much work in hand, so that a first population is varied where that is cheap. */
  private static final long HEAD_START = 1_000_000_000;

  private static final int MENDS = 8;

  static final class Member extends Individual {
    final Draft draft;

    Member(int[] position, Draft draft) {
      super(
          position,
          Double.doubleToLongBits(draft.cost()) ^ (draft.cost() < 0 ? Long.MAX_VALUE : 0),
          draft.shortfall());
      this.draft = draft;
    }
  }

  private final TimetableSearch search;
  private final Timetable timetable;
  private final Root root;
  private final boolean isExact;
  private final int[] groupOf;

  /** Each chromosome has a place for each group, and a last one for leaving the trip out. */
  private final int width;

  private final Genome genome;
  private @Nullable Member leader;
  private long work;

  /** A dive's plan is the next parent, and stays so for a while if it falls short. */
  private @Nullable Draft mending;

  private int mends;

  /** The share of their full size that parts have. */
  private double reach = 1;

  private int wholes;

  BlockSpecies(TimetableSearch search, Root root, boolean isExact) {
    List<int[]> groups = root.groups;
    this.search = search;
    this.root = root;
    this.isExact = isExact;
    timetable = search.timetable;
    groupOf = new int[timetable.types.length];
    for (int group = 0; group < groups.size(); group++) {
      for (int type : groups.get(group)) {
        groupOf[type] = group;
      }
    }
    width = groups.size() + 1;
    int[] ones = new int[timetable.trips.length];
    Arrays.fill(ones, 1);
    genome =
        new Genome(IntStream.rangeClosed(0, ones.length).map(trip -> trip * width).toArray(), ones);
  }

  @Override
  public Population<Member> newPopulation() {
    SolverSettings settings = search.settings;
    int size = settings.populationFor(width * timetable.trips.length, POPULATION);
    leader = null;
    return new Population<>(
        genome,
        Breeding.refined(settings.scheme(), size, SolverSettings.ARTICLE_GENERATIONS),
        () -> member(search.best()).position,
        search.random.split());
  }

  private Member member(Draft draft) {
    int[] runs = new int[width * timetable.trips.length];
    for (int trip = 0; trip < timetable.trips.length; trip++) {
      int vehicle = draft.vehicleOf[trip];
      runs[trip * width + (vehicle < 0 ? width - 1 : groupOf[timetable.typeOf[vehicle]])] = 1;
    }
    return new Member(genome.encode(runs), draft);
  }

  @Override
  public Supplier<Supplier<Member>> refinement(Offspring<Member> offspring) {
    Member parent = offspring.parent;
    if (root.dived != null) {
      mend(root.dived);
      root.dived = null;
    }
    Draft dived = mends-- > 0 ? mending : null;
    Draft before = dived != null ? dived : parent == null ? search.best() : parent.draft;
    Prices prices = root.prices;
    Relaxation day =
        isExact && dived == null && wholes * root.diveWork <= WHOLE * work + HEAD_START
            ? root.cold
            : null;
    wholes += day == null ? 0 : 1;
    SplittableRandom random = search.random.split();
    double size = reach;
    return () -> {
      WorkMeter meter = new WorkMeter(search.jobs);
      int[] genes = genome.decode(offspring.position);
      IntPredicate differs =
          trip ->
              parent != null
                  && !Arrays.equals(
                      parent.position,
                      trip * width,
                      (trip + 1) * width,
                      offspring.position,
                      trip * width,
                      (trip + 1) * width);
      Relaxation relaxation =
          day != null
              ? new Relaxation(day, BlockSpecies::alone, meter)
              : cooled(
                  new PartChoice(timetable, before, search.successors, random, meter)
                      .around(
                          size,
                          differs,
                          offspring.mate == null ? null : offspring.mate.draft,
                          prices),
                  prices,
                  random,
                  meter);
      Dive dive = new Dive(relaxation, random);
      // Over a whole day the pull would bring back the parent's needless vehicles.
      if (parent != null && day == null) {
        dive.inherit(trip -> type -> genes[trip * width + groupOf[type]] > 0);
      }
      Draft after =
          new Workshop(timetable, search.successors, random, meter)
              .finished(before.blocks, dive, 0);

      return () -> {
        work += meter.spent();
        reach = day != null ? reach : Math.min(1, reach * (meter.spent() > MOST_WORK ? 0.8 : 1.05));

        if (day != null && after.shortfall() > 0) {
          mend(after);
        } else if (before == mending && (after.isBetterThan(before) || after.shortfall() == 0)) {
          mending = after.shortfall() > 0 ? after : null;
        }
        return admitted(before, after);
      };
    };
  }

  private Relaxation cooled(
      Part part, @Nullable Prices prices, SplittableRandom random, WorkMeter meter) {
    Scales scales = root.scales;
    Relaxation relaxation =
        new Relaxation(
            part,
            Grouping.of(
                part, isExact ? Grouping.allowed(timetable, part.trips.length) : Grouping.MOST),
            prices,
            prices == null ? scales.hot() : (isExact ? START : FAR_START) * scales.cold(),
            scales,
            BlockSpecies::alone,
            meter);
    Cooling cooling = new Cooling(relaxation, scales, random);
    do {
      cooling.step();
    } while (!cooling.hasReached(scales.cold()));
    return relaxation;
  }

  private static void alone(List<Runnable> tasks) {
    tasks.forEach(Runnable::run);
  }

  private void mend(Draft dived) {
    mending = dived;
    mends = dived.shortfall() > 0 ? MENDS : 1;
  }

  /** A gain also goes to the leader, if that has the same blocks to change. */
  private Member admitted(Draft before, Draft after) {
    Member child = member(after);
    Member ahead = leader;
    if (ahead != null && ahead.draft != before && after.isBetterThan(before)) {
      Block[] blocks = ahead.draft.blocks.clone();
      boolean fits = true;
      for (int vehicle = 0; vehicle < blocks.length; vehicle++) {
        if (!Arrays.equals(before.blocks[vehicle].trips, after.blocks[vehicle].trips)) {
          fits &= Arrays.equals(before.blocks[vehicle].trips, blocks[vehicle].trips);
          blocks[vehicle] = after.blocks[vehicle];
        }
      }
      Draft grafted = new Draft(timetable, blocks);
      child = fits && grafted.isBetterThan(after) ? member(grafted) : child;
    }
    if (ahead == null || child.draft.isBetterThan(ahead.draft)) {
      leader = child;
      search.offer(child.draft);
    }
    return child;
  }

  @Override
  public boolean goesOn(long generation, int stalled) {
    search.state.countIteration();
    return stalled < PATIENCE * (1 + timetable.trips.length / 100);
  }

  @Override
  public long bestCost() {
    return leader == null || !leader.isLegal() ? Long.MAX_VALUE : leader.cost;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isFinished() {
    return !search.state.hasIterationsLeft();
  }
}
