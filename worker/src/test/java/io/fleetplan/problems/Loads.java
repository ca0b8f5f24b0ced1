package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Problems of loading rather than of costs by trip. Each name has a number of lines, one more
 * figure, and a seed, as in vectors-200x3-s1.
 */
final class Loads {
  static final Pattern NAME =
      Pattern.compile(
          "(?<kind>vectors|parcels|makespan|unrelated)-(?<lines>\\d+)x(?<figure>[1-9]\\d*)-s\\d+");

  private static final int ROOM = 1000;

  private final NamedRandom random;
  private final Draft draft = new Draft();

  Loads(Matcher name) {
    random = new NamedRandom(name.group());
    int lines = Integer.parseInt(name.group("lines"));
    int figure = Integer.parseInt(name.group("figure"));
    switch (name.group("kind")) {
      case "vectors" -> addVectors(lines, figure);
      case "parcels" -> addParcels(lines, figure);
      default -> addMachines(lines, figure, name.group("kind").equals("unrelated"));
    }
    Variation.apply(List.of(), draft, random);
  }

  Problem problem() {
    return draft.problem();
  }

  /** Bin packing under so many limits, of which time is the first. */
  private void addVectors(int items, int limits) {
    int largest = random.oneOf(List.of(100, 250, 400, 700));
    int smallest = random.oneOf(List.of(1, largest / 4));
    double likeness = random.oneOf(List.of(0.0, 0.0, 0.8));
    TypeDraft bins = draft.addType(2 + items * (smallest + largest) * 3 / (4 * ROOM), ROOM);
    bins.fixedCost = 100;
    for (int item = 0; item < items; item++) {
      Terms terms = bins.allow(draft.addLine(1), random.between(smallest, largest), 0);
      for (int limit = 1; limit < limits; limit++) {
        double own = random.between(smallest, largest);
        terms.uses.put("size" + limit, Math.rint(likeness * terms.time + (1 - likeness) * own));
        bins.limits.put("size" + limit, (double) ROOM);
      }
    }
  }

  /** Lines of many small trips, of which so many fill a lorry by weight, by volume or by number. */
  private void addParcels(int lines, int linesALorry) {
    int types = random.between(1, 3);
    for (int index = 0; index < types; index++) {
      double size = 1 + 0.4 * index;
      TypeDraft lorry =
          draft.addType(
              2 + 3 * lines / (2 * linesALorry * types), Math.rint(size * 1200 * linesALorry));
      lorry.fixedCost = Math.rint(100 * size * random.uniform(0.8, 1.1));
      lorry.limits.put("volume", Math.rint(lorry.availableTime * random.uniform(0.85, 1.15)));
      lorry.maxLines = linesALorry + random.between(0, 1);
    }
    for (int index = 0; index < lines; index++) {
      int line = draft.addLine(random.between(20, 200));
      int weight = random.between(2, 18);
      double volume = random.between(2, 18);
      draft.types.forEach(lorry -> lorry.allow(line, weight, 0).uses.put("volume", volume));
    }
  }

  /** Only the longest time costs. The machines are identical, or each has its own times. */
  private void addMachines(int jobs, int machines, boolean unrelated) {
    int mostTrips = random.oneOf(List.of(1, 1, 5));
    int[] times = RandomProblems.draw(jobs, () -> random.between(10, 1000));
    double total = 0;
    for (int time : times) {
      total += time * draft.lines.get(draft.addLine(random.between(1, mostTrips))).trips;
    }
    for (int index = 0; index < (unrelated ? machines : 1); index++) {
      TypeDraft type =
          draft.addType(unrelated ? null : machines, Math.ceil(1.3 * total / machines + 1500));
      for (int job = 0; job < jobs; job++) {
        type.allow(job, Math.rint(times[job] * (unrelated ? random.uniform(0.6, 1.4) : 1)), 0);
      }
    }
    draft.longestTimeCost = 1;
  }
}
