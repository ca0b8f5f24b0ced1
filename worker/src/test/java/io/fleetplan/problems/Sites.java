package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.Draft.TypeDraft;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Single-source facility location: a site is a vehicle with a fixed cost, and a customer a line of
 * one trip. In sites-30x150-r3-s1, 30 sites can hold 3 times what 150 customers need.
 */
final class Sites {
  static final Pattern NAME =
      Pattern.compile("sites-(?<sites>\\d+)x(?<customers>\\d+)-r(?<ratio>[2-9]|[1-9]\\d)-s\\d+");

  private Sites() {}

  /** Large sites are cheaper for their size, and serving costs by distance and load. */
  static Problem problem(Matcher name) {
    NamedRandom random = new NamedRandom(name.group());
    int customers = Integer.parseInt(name.group("customers"));
    int[] loads = RandomProblems.draw(customers, () -> random.between(5, 35));
    int[] east = RandomProblems.draw(customers, () -> random.between(0, 1000));
    int[] north = RandomProblems.draw(customers, () -> random.between(0, 1000));
    int[] sizes =
        RandomProblems.draw(Integer.parseInt(name.group("sites")), () -> random.between(30, 160));
    double room = Double.parseDouble(name.group("ratio")) * Arrays.stream(loads).sum();
    Draft draft = new Draft();
    Arrays.stream(loads).forEach(load -> draft.addLine(1));
    for (int size : sizes) {
      TypeDraft site = draft.addType(null, Math.ceil(room * size / Arrays.stream(sizes).sum()));
      site.fixedCost = Math.rint(random.uniform(70, 110) * Math.sqrt(site.availableTime));
      int x = random.between(0, 1000);
      int y = random.between(0, 1000);
      for (int customer = 0; customer < customers; customer++) {
        double distance = StrictMath.hypot(x - east[customer], y - north[customer]);
        site.allow(customer, loads[customer], Math.rint(0.015 * distance * loads[customer]));
      }
    }
    return draft.problem();
  }
}
