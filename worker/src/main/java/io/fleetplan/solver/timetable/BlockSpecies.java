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

  /** A refinement starts at this many times the cold temperature. */
  private static final double START = 3;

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
  private final Scales scales;
  private final boolean isExact;
  private final int[] groupOf;

  /** Each chromosome has a place for each group, and a last one for leaving the trip out. */
  private final int width;

  private final Genome genome;
  private @Nullable Member leader;
  private long work;

  BlockSpecies(TimetableSearch search, List<int[]> groups, boolean isExact, Scales scales) {
    this.search = search;
    this.scales = scales;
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
    Draft before = parent == null ? search.best() : parent.draft;
    Prices prices = search.prices;
    SplittableRandom random = search.random.split();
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
      Part part =
          parent == null && isExact
              ? search.whole
              : new PartChoice(timetable, before, search.successors, random, meter)
                  .around(differs, offspring.mate == null ? null : offspring.mate.draft, prices);
      List<Block> blocks =
          Arrays.stream(part.vehicles).mapToObj(vehicle -> before.blocks[vehicle]).toList();
      double start =
          prices == null || !isExact
              ? scales.hot()
              : parent == null ? scales.cold() : (prices.hasLimits() ? 10 : START) * scales.cold();
      Relaxation relaxation =
          new Relaxation(
              part,
              Grouping.of(
                  part, isExact ? Grouping.allowed(timetable, part.trips.length) : Grouping.MOST),
              prices,
              blocks,
              start,
              scales.penalty(),
              tasks -> tasks.forEach(Runnable::run),
              meter);
      Cooling cooling = new Cooling(relaxation, scales, random);
      do {
        cooling.step();
      } while (!cooling.hasReached(scales.cold()));
      Dive dive = new Dive(relaxation, random);
      if (parent != null) {
        dive.inherit(trip -> type -> genes[trip * width + groupOf[type]] > 0);
      }
      Workshop workshop = new Workshop(timetable, search.successors, random, meter);
      workshop.rules.chooseAt(relaxation.sharedPrices());
      Draft after = workshop.finished(before.blocks, part, dive.run());

      return () -> {
        work += meter.spent();

        return admitted(before, after);
      };
    };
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
