package io.fleetplan.solver.hybrid;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Particles, which take turns to move toward their virtual centres. */
final class Swarm<M extends Individual> {
  private final class Particle {
    M now;
    M ownBest;

    Particle(M start) {
      now = start;
      ownBest = start;
    }
  }

  private final SwarmOperators operators;
  private final double alpha;
  private final List<Particle> particles = new ArrayList<>();
  private final IdentityHashMap<Offspring<M>, Particle> inFlight = new IdentityHashMap<>();
  private int turn = -1;

  Swarm(SwarmOperators operators, double alpha, List<M> starts) {
    this.operators = operators;
    this.alpha = alpha;
    starts.forEach(start -> particles.add(new Particle(start)));
  }

  Offspring<M> fly(M swarmBest) {
    turn = (turn + 1) % particles.size();
    Particle particle = particles.get(turn);
    int[] position =
        operators.fly(particle.now.position, particle.ownBest.position, swarmBest.position, alpha);
    Offspring<M> moved = new Offspring<>(position, particle.ownBest, null);
    inFlight.put(moved, particle);
    return moved;
  }

  /** What it did not send out becomes a particle of its own. */
  void land(Offspring<M> offspring, M outcome) {
    Particle particle = inFlight.remove(offspring);
    if (particle != null) {
      particle.now = outcome;
      particle.ownBest = particle.ownBest.isBetterThan(outcome) ? particle.ownBest : outcome;
    } else {
      particles.add(new Particle(outcome));
    }
  }
}
