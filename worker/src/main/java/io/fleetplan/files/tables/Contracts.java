package io.fleetplan.files.tables;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.tables.Roster.Job;
import io.fleetplan.files.words.Field;
import io.fleetplan.text.Numbers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Turns what a line's customer has agreed into resources: a minimum below optional demand, and whom
 * it will not share a vehicle with.
 */
final class Contracts {
  private final PlanningRequest request;
  private final List<Job> jobs;
  private final Remarks remarks;

  private Contracts(PlanningRequest request, List<Job> jobs, Remarks remarks) {
    this.request = request;
    this.jobs = jobs;
    this.remarks = remarks;
  }

  static void honour(PlanningRequest request, List<Job> jobs, Remarks remarks) {
    Contracts contracts = new Contracts(request, jobs, remarks);
    jobs.forEach(contracts::carryMinimum);
    jobs.forEach(contracts::keepApart);
  }

  /**
   * All of it is a demand that may be left behind, and the minimum a floor on what the trips can
   * carry.
   */
  private void carryMinimum(Job job) {
    Said said = job.said();
    Fact first =
        said.has(Field.MIN_DEMAND) ? said.get(Field.MIN_DEMAND) : said.get(Field.OPTIONAL_DEMAND);
    if (first == null) {
      return;
    }
    double least = said.amount(Field.MIN_DEMAND, said.amount(Field.DEMAND, 0));
    double most =
        said.has(Field.OPTIONAL_DEMAND)
            ? Numbers.sum(least, said.amount(Field.OPTIONAL_DEMAND, 0))
            : said.amount(Field.DEMAND, least);
    if (most < least || (said.has(Field.MIN_DEMAND) && said.amount(Field.DEMAND, most) != most)) {
      remarks.fault(
          first
              .cell()
              .says(
                  "the minimum and what is optional do not make up the line's demand. Change one of them."));
    }
    Line line = job.line();
    line.setDemand(most);
    line.setUnservedDemandCost(
        most > least
            ? said.amount(Field.OPTIONAL_PRICE, said.amount(Field.UNSERVED_DEMAND_COST, 0))
            : null);
    if (most <= least) {
      return;
    }
    if (!said.has(Field.OPTIONAL_PRICE) && !said.has(Field.UNSERVED_DEMAND_COST)) {
      String unpriced =
          first
              .cell()
              .says(
                  "nothing says what demand above the minimum earns. Add a column such as \"Price per tonne\".");
      if (said.has(Field.OPTIONAL_DEMAND)) {
        remarks.notice("unpriced", unpriced + " Until then no trip is run for it.");
      } else {
        remarks.fault(unpriced + " If all of it must be carried, leave this cell empty.");
      }
    }
    String name = "carried to " + line.getId();
    for (Vehicle vehicle : least > 0 ? request.getVehicles() : List.<Vehicle>of()) {
      request.getSharedMinimums().put(name, least);
      Rate rate = vehicle.getRates().get(line.getId());
      if (rate != null) {
        rate.setUses(
            Resources.with(
                rate.getUses(),
                name,
                rate.getCapacity() == null ? vehicle.getCapacity() : rate.getCapacity()));
      }
    }
  }

  /**
   * The line takes all of a resource, of which each of its rivals takes a share, so that they may
   * still meet each other.
   */
  private void keepApart(Job job) {
    Fact fact = job.said().get(Field.NOT_WITH);
    if (fact == null) {
      return;
    }
    Cell cell = fact.cell();
    Set<String> rivals = new LinkedHashSet<>();
    for (String name :
        called(cell.text()).isEmpty()
            ? cell.text().split("\\s*(?:[,;/&\\n]| and | or )\\s*", -1)
            : new String[] {cell.text()}) {
      List<Job> named = called(name);
      named.stream()
          .filter(other -> !other.id().equals(job.id()))
          .forEach(other -> rivals.add(other.line().getId()));
      if (named.isEmpty()) {
        remarks.fault(
            cell.says(quote(name) + " is no line and no customer. Check how it is spelt."));
      }
    }
    String name = "not with " + job.line().getId();
    for (Vehicle vehicle : request.getVehicles()) {
      Rate own = vehicle.getRates().get(job.line().getId());
      List<Rate> others =
          rivals.stream().map(vehicle.getRates()::get).filter(Objects::nonNull).toList();
      if (own != null && !others.isEmpty()) {
        vehicle.setLimits(Resources.with(vehicle.getLimits(), name, (double) others.size()));
        own.setSetupUses(Resources.with(own.getSetupUses(), name, (double) others.size()));
        others.forEach(rate -> rate.setSetupUses(Resources.with(rate.getSetupUses(), name, 1.0)));
      }
    }
  }

  private List<Job> called(String name) {
    String key = Spelling.key(name);
    return jobs.stream()
        .filter(
            job ->
                Spelling.key(job.id()).equals(key)
                    || job.said().all(Field.CUSTOMER).stream()
                        .anyMatch(customer -> Spelling.key(customer.cell().text()).equals(key)))
        .toList();
  }
}
