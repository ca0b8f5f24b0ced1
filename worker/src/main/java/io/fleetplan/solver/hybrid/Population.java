package io.fleetplan.solver.hybrid;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A population that evolves by one of the schemes. The caller judges the offspring that it
 * proposes, and may have any number of them under way.
 */
public final class Population {
  private final Breeding breeding;
  private final Supplier<int[]> newPositions;
  private final GeneticOperators genetic;
  private final SwarmOperators directed;
  private final Pool pool;
  private @Nullable Swarm swarm;
  private int newcomersUnderWay;
  private long children;

  public Population(
      Genome genome, Breeding breeding, Supplier<int[]> newPositions, SplittableRandom random) {
    this.breeding = breeding;
    this.newPositions = newPositions;
    genetic = new GeneticOperators(genome, random);
    directed = new SwarmOperators(genome, random);
    pool = new Pool(breeding.size(), random);
  }

  /** New positions until the population is full, and then children. */
  public Offspring propose() {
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
  public void admit(Offspring offspring, Individual outcome) {
    newcomersUnderWay -= offspring.parent == null ? 1 : 0;
    pool.admit(outcome, offspring.parent);
    if (swarm != null) {
      swarm.land(offspring, outcome);
    }
  }

  /** Takes in an individual that it did not propose. */
  public void immigrate(Individual individual) {
    pool.admit(individual, null);
  }

  public Individual best() {
    return pool.best();
  }

  private Offspring newcomer() {
    newcomersUnderWay++;
    return new Offspring(newPositions.get(), null, null);
  }

  /** By crossover and mutation. */
  private Offspring breed() {
    Individual mother = pool.tournament();
    Individual father = pool.otherThan(mother);
    int[] daughter = mother.position.clone();
    genetic.cross(daughter, father.position.clone(), breeding.crossover());
    return new Offspring(mutated(daughter), mother, father);
  }

  /** By directed mutation of a good member, toward a centre between another one and the best. */
  private Offspring steer() {
    Individual parent = pool.tournament();
    int[] position =
        directed.fly(
            parent.position, pool.otherThan(parent).position, best().position, breeding.alpha());
    // Directed mutation alone would soon give nothing but copies of the best.
    return new Offspring(mutated(position), parent, null);
  }

  private int[] mutated(int[] position) {
    genetic.mutateRange(position, breeding.rangeMutation());
    genetic.mutateExchange(position, breeding.exchangeMutation());
    return position;
  }

  private Offspring fly() {
    if (swarm == null) {
      swarm = new Swarm(directed, breeding.alpha(), pool.members());
    }
    return swarm.fly(best());
  }
}
