package io.fleetplan.solver.evolution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** A population that evolves by one of the schemes. */
public final class Population {
  private final Habitat habitat;
  private final Breeding breeding;
  private final SplittableRandom random;
  private final GeneticOperators genetic;
  private final SwarmOperators swarm;

  /** In a swarm, these are the particles' own best positions. */
  private List<Individual> members;

  /** Where each particle of a swarm is now. */
  private List<Individual> particles;

  private long generation;

  /** Raises the first generation: the founders, topped up with new positions. */
  public Population(
      Habitat habitat, Breeding breeding, List<Individual> founders, SplittableRandom random) {
    this.habitat = habitat;
    this.breeding = breeding;
    this.random = random;
    genetic = new GeneticOperators(habitat.genome(), random);
    swarm = new SwarmOperators(habitat.genome(), random);
    members = toppedUp(founders);
    particles = List.copyOf(members);
  }

  public void nextGeneration() {
    int size = breeding.size();
    switch (breeding.scheme()) {
      case GENETIC -> select(breed(size));
      case SWARM -> fly();
      case SEQUENTIAL -> {
        if (generation < breeding.geneticGenerations()) {
          select(breed(size));
        } else {
          if (generation == breeding.geneticGenerations()) {
            members = toppedUp(members);
            particles = List.copyOf(members);
          }
          fly();
        }
      }
      case HYBRID -> {
        List<Offspring> offspring = breed(size / 2);
        offspring.addAll(steer(size - offspring.size()));
        select(offspring);
      }
      case RESTARTS -> select(newcomers(size));
    }
    generation++;
  }

  public Individual best() {
    return Collections.min(members, Individual.BEST_FIRST);
  }

  /** Offspring by crossover and mutation. */
  private List<Offspring> breed(int count) {
    List<Offspring> offspring = new ArrayList<>();
    while (offspring.size() < count) {
      Individual mother = tournament();
      Individual father = otherThan(mother);
      int[] daughter = mother.position.clone();
      int[] son = father.position.clone();
      genetic.cross(daughter, son, breeding.crossover());
      offspring.add(mutated(daughter, mother));
      if (offspring.size() < count) {
        offspring.add(mutated(son, father));
      }
    }
    return offspring;
  }

  private Offspring mutated(int[] position, Individual parent) {
    genetic.mutateRange(position, breeding.rangeMutation());
    genetic.mutateExchange(position, breeding.exchangeMutation());
    return new Offspring(position, parent);
  }

  /** Offspring by directed mutation, toward a centre between a good member and the best. */
  private List<Offspring> steer(int count) {
    List<Offspring> offspring = new ArrayList<>();
    Individual best = best();
    while (offspring.size() < count) {
      Individual parent = tournament();
      int[] position =
          swarm.fly(parent.position, otherThan(parent).position, best.position, breeding.alpha());
      offspring.add(new Offspring(position, parent));
    }
    return offspring;
  }

  private List<Offspring> newcomers(int count) {
    List<Offspring> offspring = new ArrayList<>();
    while (offspring.size() < count) {
      offspring.add(new Offspring(habitat.newPosition(), null));
    }
    return offspring;
  }

  /** Moves every particle toward its virtual centre. */
  private void fly() {
    int[] swarmBest = best().position;
    List<Offspring> moved = new ArrayList<>();
    for (int index = 0; index < particles.size(); index++) {
      Individual ownBest = members.get(index);
      int[] position =
          swarm.fly(particles.get(index).position, ownBest.position, swarmBest, breeding.alpha());
      moved.add(new Offspring(position, ownBest));
    }
    particles = habitat.raise(moved);
    for (int index = 0; index < particles.size(); index++) {
      if (!members.get(index).isBetterThan(particles.get(index))) {
        members.set(index, particles.get(index));
      }
    }
  }

  /** Cuts the enlarged population back to its best distinct members; offspring win ties. */
  private void select(List<Offspring> offspring) {
    List<Individual> all = new ArrayList<>(habitat.raise(offspring));
    List<Individual> rest = new ArrayList<>(members);
    for (int index = 0; index < all.size(); index++) {
      Individual parent = offspring.get(index).parent;
      if (parent != null && supersedes(all.get(index), parent)) {
        rest.remove(parent);
      }
    }
    all.addAll(rest);
    members = bestDistinct(all);
  }

  /**
   * A child that stays near its parent takes its place, or one family would soon be all there is.
   */
  private boolean supersedes(Individual child, Individual parent) {
    return !parent.isBetterThan(child)
        && SwarmOperators.distance(parent.position, child.position)
            < SwarmOperators.distance(parent.position, otherThan(parent).position);
  }

  private List<Individual> bestDistinct(List<Individual> candidates) {
    List<Individual> kept = new ArrayList<>();
    for (Individual candidate : candidates.stream().sorted(Individual.BEST_FIRST).toList()) {
      if (kept.size() < breeding.size() && !repeats(candidate, kept)) {
        kept.add(candidate);
      }
    }
    return kept;
  }

  private static boolean repeats(Individual candidate, List<Individual> sorted) {
    for (int index = sorted.size() - 1;
        index >= 0 && !sorted.get(index).isBetterThan(candidate);
        index--) {
      if (SwarmOperators.distance(sorted.get(index).position, candidate.position) == 0) {
        return true;
      }
    }
    return false;
  }

  private List<Individual> toppedUp(List<Individual> candidates) {
    List<Individual> full = bestDistinct(candidates);
    full.addAll(habitat.raise(newcomers(breeding.size() - full.size())));
    return full;
  }

  private Individual tournament() {
    Individual first = members.get(random.nextInt(members.size()));
    Individual second = members.get(random.nextInt(members.size()));
    return second.isBetterThan(first) ? second : first;
  }

  private Individual otherThan(Individual member) {
    int index = random.nextInt(members.size());
    return members.get(index) == member
        ? members.get((index + 1) % members.size())
        : members.get(index);
  }
}
