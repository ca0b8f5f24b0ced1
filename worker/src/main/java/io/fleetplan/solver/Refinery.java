package io.fleetplan.solver;

import io.fleetplan.solver.evolution.Genome;
import io.fleetplan.solver.evolution.Habitat;
import io.fleetplan.solver.evolution.Individual;
import io.fleetplan.solver.evolution.Offspring;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.StopRule;
import io.fleetplan.solver.network.Stopped;
import io.fleetplan.solver.refine.Effort;
import io.fleetplan.solver.refine.Refiner;
import io.fleetplan.solver.refine.Shortlist;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/** The default habitat: a shortlist on which every position is refined before it is judged. */
final class Refinery implements Habitat {
  /** What a search's refineries share. */
  record Workshop(
      Standing standing, Prover prover, Crew crew, StopRule stop, SplittableRandom random) {}

  /** As a share of a trip. */
  private static final double FIRST_MARGIN = 0.04;

  private final Shortlist shortlist;
  private final Network network;
  private final double relaxedCost;
  private final Workshop shop;
  private final Genome genome;
  private final EffortRule efforts;
  private final Queue<Refiner> idleRefiners = new ConcurrentLinkedQueue<>();
  private long bestCost = Long.MAX_VALUE;
  private long work;
  private long newPositions;
  private double margin;

  Refinery(Shortlist shortlist, double relaxedCost, int epoch, Workshop shop) {
    this.shortlist = shortlist;
    this.network = shortlist.network;
    this.relaxedCost = relaxedCost;
    this.shop = shop;
    genome = new Genome(network.lineStart, network.trips);
    efforts = new EffortRule(shortlist.roundingLoss(), network.vehicleCount, epoch, shop.random());
  }

  /** Quick first individuals, which give an early plan and show what cost counts as small. */
  List<Individual> founders() {
    raise(List.of(newcomer()), each -> efforts.repair());
    if (shortlist.hasLongArcs()) {
      widenMargin();
    }
    List<Individual> founders = raise(List.of(newcomer(), newcomer()), each -> efforts.opening());
    learnScale();
    return founders;
  }

  /** A flow of the whole network, refined from where it is. */
  Individual adopt(int[] wholeFlow) {
    int[] flow = shortlist.fromWhole(wholeFlow);
    Individual parent = new Individual(network, genome, flow);
    return raise(List.of(new Offspring(parent.position, parent))).get(0);
  }

  private Offspring newcomer() {
    return new Offspring(newPosition(), null);
  }

  @Override
  public Genome genome() {
    return genome;
  }

  @Override
  public int[] newPosition() {
    Stopped.throwIf(shop.stop());
    boolean withMargin = ++newPositions % 2 == 0 || bestCost == Long.MAX_VALUE;
    return genome.encode(shortlist.roundedFlow(withMargin, shop.random()));
  }

  @Override
  public List<Individual> raise(List<Offspring> offspring) {
    List<Individual> raised = raise(offspring, each -> efforts.next(each.parent != null));
    learnScale();
    return raised;
  }

  private List<Individual> raise(List<Offspring> offspring, Function<Offspring, Effort> effortFor) {
    List<Individual> raised = new ArrayList<>();
    List<Crew.Job> jobs = new ArrayList<>();
    jobs.add(whileWanted(shop.prover().nextTurn()));
    for (Offspring each : offspring) {
      Effort effort = effortFor.apply(each);
      SplittableRandom random = shop.random().split();
      jobs.add(whileWanted(() -> refine(each, effort, random, raised)));
    }
    shop.crew().run(jobs);
    Stopped.throwIf(shop.stop());
    return raised;
  }

  /** When time is up no job starts, but those that other threads have finished still report. */
  private Crew.Job whileWanted(Crew.Job job) {
    return () -> {
      Runnable report = shop.stop().shouldStop() ? () -> {} : job.get();
      return () -> {
        report.run();
        Stopped.throwIf(shop.standing()::isSettled);
      };
    };
  }

  private Runnable refine(
      Offspring offspring, Effort effort, SplittableRandom random, List<Individual> raised) {
    Refiner refiner = idleRefiners.poll();
    refiner = refiner == null ? new Refiner(shortlist, shop.stop()) : refiner;
    int[] flow = genome.decode(offspring.position);
    int[] parent = offspring.parent == null ? null : genome.decode(offspring.parent.position);
    long spent = refiner.refine(flow, parent, effort, random);
    idleRefiners.add(refiner);
    Individual individual = new Individual(network, genome, flow);
    return () -> {
      raised.add(individual);
      work += spent;
      shop.prover().earn(spent);
      if (individual.isLegal() && individual.cost < bestCost) {
        bestCost = individual.cost;
        shop.standing().offer(shortlist.toWhole(flow));
      }
    };
  }

  private void learnScale() {
    if (bestCost == Long.MAX_VALUE) {
      efforts.noteNoFlow();
      widenMargin();
    } else {
      efforts.noteGap(bestCost - relaxedCost);
    }
  }

  private void widenMargin() {
    if (margin < 1) {
      margin = margin == 0 ? FIRST_MARGIN : 3 * margin;
      shortlist.leaveMargin(margin, shop.stop());
    }
  }

  /** Of the valid flows refined here; {@code Long.MAX_VALUE} if there is none. */
  long bestCost() {
    return bestCost;
  }

  long work() {
    return work;
  }
}
