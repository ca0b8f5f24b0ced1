package io.fleetplan.solver.hybrid;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A population that evolves by one of the schemes. The caller judges the offspring that it
 * proposes, and may have any number of them under way.
 */
public final class Population<M extends Individual> {
  private final Breeding breeding;
  private final Supplier<int[]> newPositions;
  private final GeneticOperators genetic;
  private final SwarmOperators directed;
  private final Pool<M> pool;
  private @Nullable Swarm<M> swarm;
  private int newcomersUnderWay;
  private long children;

  public Population(
      Genome genome, Breeding breeding, Supplier<int[]> newPositions, SplittableRandom random) {
    this.breeding = breeding;
    this.newPositions = newPositions;
    genetic = new GeneticOperators(genome, random);
    directed = new SwarmOperators(genome, random);
    pool = new Pool<>(breeding.size(), random);
  }

  /** New positions until the population is full, and then children. */
  public Offspring<M> propose() {
    if (pool.size() == 0 || pool.size() + newcomersUnderWay < breeding.size()) {
      return newcomer();
    }
    long child = children++;
    return switch (breeding.scheme()) {
      case GENETIC -> breed();
      case SWARM -> fly();
      case SEQUENTIAL -> child / breeding.size() < breeding.geneticGenerations() ? breed() : fly();
      case HYBRID -> child % 2 == 0 ? steer() : breed();
      case RESTARTS -> newcomer();
    };
  }

  /** Takes in what became of an offspring. */
  public void admit(Offspring<M> offspring, M outcome) {
    newcomersUnderWay -= offspring.parent == null ? 1 : 0;
    pool.admit(outcome, offspring.parent);
    if (swarm != null) {
      swarm.land(offspring, outcome);
    }
  }

  /** A refinement as a job, whose report admits the outcome. */
  public Job admitting(Offspring<M> offspring, Supplier<Supplier<M>> refinement) {
    return () -> {
      Supplier<M> outcome = refinement.get();
      return () -> admit(offspring, outcome.get());
    };
  }

  /** The offspring in a generation. */
  int size() {
    return breeding.size();
  }

  /** Takes in an individual that it did not propose. */
  public void immigrate(M individual) {
    pool.admit(individual, null);
  }

  public M best() {
    return pool.best();
  }

  private Offspring<M> newcomer() {
    newcomersUnderWay++;
    return new Offspring<>(newPositions.get(), null, null);
  }

  /** By crossover and mutation. */
  private Offspring<M> breed() {
    M mother = pool.tournament();
    M father = pool.otherThan(mother);
    int[] daughter = mother.position.clone();
    genetic.cross(daughter, father.position.clone(), breeding.crossover());
    return new Offspring<>(mutated(daughter), mother, father);
  }

  /** By directed mutation of a good member, toward a centre between another one and the best. */
  private Offspring<M> steer() {
    M parent = pool.tournament();
    int[] position =
        directed.fly(
            parent.position, pool.otherThan(parent).position, best().position, Breeding.ALPHA);
    // Directed mutation alone would soon give nothing but copies of the best.
    return new Offspring<>(mutated(position), parent, null);
  }

  private int[] mutated(int[] position) {
    genetic.mutateRange(position, breeding.rangeMutation());
    genetic.mutateExchange(position, breeding.exchangeMutation());
    return position;
  }

  private Offspring<M> fly() {
    if (swarm == null) {
      swarm = new Swarm<>(directed, Breeding.ALPHA, pool.members());
    }
    return swarm.fly(best());
  }
}
