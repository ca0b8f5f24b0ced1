package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.pricing.Prices;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The restricted master programme: {@code min sum cost(d) x(d)} over a pool of duties, such that
 * each type's {@code x} add up to its vehicles and every {@link Row} holds.
 */
public final class Master {
  /** A column and how many vehicles run it, or how much a row lacks. */
  public record Share(Column column, double value) {}

  /** Smaller values are the simplex's own noise. */
  public static final double NOISE = 1e-4;

  /** Of a duty's cost: smaller gains are not worth a step. */
  private static final double TOLERANCE = 1e-9;

  /** Covers the rounding in a sum, relative to its terms. */
  private static final double ROUNDING = 1e-12;

  static final double FIRST_PENALTY = 20;

  /**
   * In duties' costs: what breaking a cut costs. At the penalty, new cuts throw the duals far off.
   */
  private static final double CUT_BOX = 0.2;

  public final Instance instance;
  public final Residual residual;

  public final WorkMeter meter;
  private RowSet rows;
  private final Simplex simplex;
  private final @Nullable Fluid[] fluids;

  /** The duals with the signs that their rows allow. */
  private double[] duals;

  private double dutyCost;
  private double penalty;
  private double surcharge;

  public Master(Instance instance, WorkMeter meter) {
    this.instance = instance;
    this.meter = meter;
    residual = new Residual(instance);
    rows = new RowSet(instance);
    fluids = new Fluid[instance.types.length];
    Formulation formulation = new Formulation(instance);
    dutyCost = formulation.dutyCost;
    penalty = FIRST_PENALTY * formulation.dearestTrip;
    Column[] keys = new Column[instance.types.length];
    Arrays.setAll(keys, this::leastColumn);
    simplex = new Simplex(keys, instance.counts.clone(), formulation.rows.size(), meter);
    for (Row row : formulation.rows) {
      double pinned = 0;
      for (Column key : keys) {
        pinned += !key.isRunning() ? 0 : instance.counts[key.type] * extend(key, row);
      }
      double saving = row instanceof Row.Trips ? formulation.leastSaving[row.line()] : 0;
      append(row, saving, pinned < row.rhs());
      meter.spend(200 + 2L * keys.length);
    }
    duals = new double[rows.size()];
  }

  private Master(Master original, Instance instance, Residual residual, @Nullable Fluid[] fluids) {
    this.instance = instance;
    this.residual = residual;
    this.fluids = fluids;
    meter = original.meter;
    rows = original.rows.copy();
    simplex = original.simplex.copy();
    duals = original.duals;
    dutyCost = original.dutyCost;
    penalty = original.penalty;
    surcharge = original.surcharge;
  }

  public Master copy() {
    return new Master(this, instance, residual.copy(), fluids);
  }

  /**
   * For an instance that differs only in its limits on time. It keeps the cuts, and the duties that
   * still fit.
   */
  public Master copyFor(Instance other) {
    Master copy = new Master(this, other, new Residual(other), new Fluid[fluids.length]);
    copy.simplex.ban(
        column ->
            column.kind == Kind.FLUID
                || (column.kind == Kind.DUTY && !other.types[column.type].isValid(column.duty)));
    return copy;
  }

  private Column dutyColumn(int type, Duty duty) {
    return new Column(Kind.DUTY, type, duty, -1, 0, instance.types[type].cost(duty));
  }

  private Column leastColumn(int type) {
    DutyRules rules = instance.types[type];
    double cost = rules.cost(rules.pins) + (rules.pins.isIdle() ? rules.charges.fixedCost() : 0);
    return rules.isValid(rules.pins)
        ? dutyColumn(type, rules.pins)
        : new Column(Kind.UNFINISHED, type, rules.pins, -1, 0, cost);
  }

  private double extend(Column column, Row row) {
    double entry = rows.entry(row, column);
    if (entry != 0) {
      column.append(rows.size(), entry);
    }
    return entry;
  }

  private void append(Row row, double saving, boolean startsLacking) {
    int index = rows.add(row);
    Column lack = Column.unit(Kind.ARTIFICIAL, index, 1, Math.max(0, saving) + penalty);
    if (row instanceof Row.Trips && Double.isFinite(instance.needs[row.line()].unservedCost())) {
      lack =
          new Column(
              Kind.SLACK, -1, Duty.IDLE, row.line(), 0, instance.needs[row.line()].unservedCost());
      lack.append(index, 1);
    } else if (row.isCut()) {
      lack = Column.unit(Kind.SLACK, index, 1, CUT_BOX * dutyCost);
    }
    simplex.addRow(row.rhs(), lack, Column.unit(Kind.SLACK, index, -1, -saving), startsLacking);
    if (row instanceof Row.Demand demand) {
      double price = instance.needs[row.line()].unservedDemandCost() * demand.unit();
      if (Double.isFinite(price)) {
        Column left = new Column(Kind.SHORTFALL, -1, Duty.IDLE, row.line(), demand.unit(), price);
        left.append(index, 1);
        simplex.pool.add(left);
      }
    }
  }

  /** Adds a cut or a branch on the vehicles that are still free. */
  public void addRow(Row row) {
    if (row.perUnserved() > 0) {
      addUnserved(row.line());
    }
    for (Column column : simplex.pool) {
      extend(column, row);
    }
    meter.spend(25L * simplex.pool.size());
    append(row, 0, false);
    duals = Arrays.copyOf(duals, rows.size());
    for (int type = 0; type < instance.types.length; type++) {
      DutyRules rules = instance.types[type];
      if (freeVehicles(type) > 0 && !rules.mustRun && row.perVehicle(type, rules) > 0) {
        double cost = rules.cost(Duty.IDLE) + rules.charges.fixedCost();
        add(new Column(Kind.STANDBY, type, Duty.IDLE, -1, 0, cost));
      }
    }
  }

  /** A row's own column must stay a unit one, so a twin of it takes the entries in cuts. */
  private void addUnserved(int line) {
    Column slack = null;
    for (Column column : simplex.pool) {
      if (column.kind == Kind.UNSERVED && column.subject == line) {
        return;
      }
      slack = column.kind == Kind.SLACK && column.subject == line ? column : slack;
    }
    if (slack != null) {
      Column twin = new Column(Kind.UNSERVED, -1, Duty.IDLE, line, 0, slack.cost);
      twin.append(slack.rows[0], 1);
      simplex.pool.add(twin);
    }
  }

  /** Drops the cuts that do not bind, and the rows of lines that need nothing more. */
  public void dropIdleRows() {
    int[] newRow = simplex.dropSlackRows(row -> rows.get(row).isCut() || isDone(rows.get(row)));
    if (simplex.basis.size < newRow.length) {
      rows = rows.renumbered(newRow);
      double[] kept = new double[rows.size()];
      for (int row = 0; row < duals.length; row++) {
        if (newRow[row] >= 0) {
          kept[newRow[row]] = duals[row];
        }
      }
      duals = kept;
    }
  }

  private boolean isDone(Row row) {
    return (row instanceof Row.Trips || row instanceof Row.Demand)
        && residual.left(row.line()).isMet();
  }

  public void addDuty(int type, Duty duty) {
    add(dutyColumn(type, duty));
  }

  void add(Column column) {
    rows.fill(column);
    simplex.pool.add(column);
    meter.spend(100 + 30L * column.rows.length);
  }

  /** Worked out when first needed. */
  Fluid fluid(int type) {
    Fluid fluid = fluids[type];
    if (fluid == null) {
      fluid = new Fluid(instance, type);
      fluids[type] = fluid;
      meter.spend(30L * fluid.fill.length);
    }
    return fluid;
  }

  List<Column> pool() {
    return simplex.pool;
  }

  /** Returns false if the simplex gave up for now. */
  public boolean solve() {
    boolean optimal = simplex.solve(tolerance());
    duals = Arrays.copyOf(simplex.basis.dual, rows.size());
    for (int row = 0; row < duals.length; row++) {
      boolean allowed = Double.isFinite(duals[row]) && (duals[row] > 0 || rows.isEquation(row));
      duals[row] = allowed ? duals[row] : 0;
    }
    int enough = 2 * rows.size() + freeTypes();
    if (simplex.pool.size() > 3 * (enough + rows.size()) + instance.types.length) {
      simplex.purge(this::mayBePurged, enough);
    }
    return optimal;
  }

  private boolean mayBePurged(Column column) {
    return column.kind == Kind.FLUID || (column.kind == Kind.DUTY && !isPins(column));
  }

  public boolean isPins(Column column) {
    return column.duty.equals(instance.types[column.type].pins);
  }

  /** Writes down what the duals pay a type. */
  public void price(int type, Prices prices) {
    DutyRules rules = instance.types[type];
    prices.perVehicle = rows.payPerVehicle(type, rules, duals);
    for (int rate = 0; rate < rules.rates.count; rate++) {
      prices.extraTrips[rate] = residual.extraTrips(rules, rate);
      prices.perTrip[rate] = rows.payPerTrip(type, rules, rate, duals);
      prices.perVisit[rate] = rows.payForUses(rules.rates.setupUses[rate], duals);
      prices.byVisit[rate] = rows.paysByVisit(rules.rates.line[rate], duals);
    }
    prices.visits =
        (rate, byTrips) -> {
          rows.addPayByVisit(type, rules, rate, duals, byTrips);
          meter.spend(20L * byTrips.length);
        };
    meter.spend(8L * rules.rates.count);
  }

  /** The profit of the type's columns in use, which a new one must beat. */
  public double floor(int type) {
    Column key = simplex.basis.key[type];
    return key.dot(duals) - key.cost;
  }

  /** The programme's value, with the fixed duties. */
  public double value() {
    double value = residual.cost();
    for (int row = 0; row < duals.length; row++) {
      value += duals[row] * simplex.rhs(row);
    }
    for (int type = 0; type < instance.types.length; type++) {
      value -= freeVehicles(type) == 0 ? 0 : freeVehicles(type) * floor(type);
    }
    return value;
  }

  /**
   * The Lagrangian bound, {@code duals * rhs - sum vehicles * profit}, less a margin for rounding.
   * It holds at any duals. It is a proof only while no duty is fixed.
   *
   * @param profits by type, a bound on the profit of any duty that is not idle
   * @param costWeight as in the prices that gave those profits
   */
  public double bound(double[] profits, double costWeight) {
    double bound = costWeight * residual.cost();
    double size = 0;
    for (int row = 0; row < duals.length; row++) {
      double rhs = residual.isUntouched() ? rows.get(row).rhs() : simplex.rhs(row);
      bound += duals[row] * rhs;
      size += Math.abs(duals[row] * rhs);
    }
    for (int type = 0; type < profits.length; type++) {
      DutyRules rules = instance.types[type];
      if (freeVehicles(type) > 0) {
        double idle = -costWeight * rules.cost(Duty.IDLE);
        double profit = rules.mustRun ? profits[type] : Math.max(idle, profits[type]);
        bound -= freeVehicles(type) * profit;
        size += freeVehicles(type) * Math.abs(profit);
      }
    }
    for (Column column : simplex.pool) {
      double most = mostLeftOut(column);
      if (most > 0) {
        double pay = column.dot(duals);
        bound += most * Math.min(0, costWeight * column.cost - pay - ROUNDING * Math.abs(pay));
      }
    }
    meter.spend(5L * simplex.pool.size() + 20L * profits.length);
    return bound - ROUNDING * size * (1 + (duals.length + profits.length) / 4000.0);
  }

  /** How far a column for what a line may lack can rise; 0 for any other column. */
  private double mostLeftOut(Column column) {
    if (column.kind == Kind.SHORTFALL) {
      Need need = instance.needs[column.subject];
      return need.demand() / column.fill;
    }
    return column.isUnserved() ? instance.needs[column.subject].trips() : 0;
  }

  /** The columns in use. */
  public List<Share> solution() {
    GubBasis basis = simplex.basis;
    List<Share> shares = new ArrayList<>();
    for (int type = 0; type < basis.key.length; type++) {
      if (basis.keyValue[type] > NOISE) {
        shares.add(new Share(basis.key[type], basis.keyValue[type]));
      }
    }
    for (int position = 0; position < basis.size; position++) {
      if (basis.value[position] > NOISE) {
        shares.add(new Share(basis.basic[position], basis.value[position]));
      }
    }
    meter.spend(10L * (basis.key.length + basis.size));
    return shares;
  }

  /** The sum of the values of one kind of column. */
  public double inUse(Kind kind) {
    double sum = 0;
    for (Share share : solution()) {
      sum += share.column().kind == kind ? share.value() : 0;
    }
    return sum;
  }

  /** Gives a duty to as many vehicles as it can, up to this many, and returns their number. */
  public int fix(Column column, int vehicles) {
    int fixed = 0;
    while (fixed < vehicles
        && freeVehicles(column.type) > 0
        && residual.allows(column.type, column.duty)) {
      residual.fix(column.type, column.duty, 1);
      simplex.fix(column, 1);
      fixed++;
      meter.spend(50 + 40L * column.duty.size());
    }
    return fixed;
  }

  /** Bans the columns that the fixed duties have left no room for. */
  public void banMisfits() {
    simplex.ban(column -> freeVehicles(column.type) == 0 || !fits(column));
  }

  private boolean fits(Column column) {
    if (column.kind == Kind.FLUID) {
      return residual.extraTrips(instance.types[column.type], column.subject) > 0;
    }
    return residual.allows(column.type, column.duty);
  }

  /** Whether a duty that the pricer found could be fixed. Shared limits may forbid it. */
  public boolean allows(int type, Duty duty) {
    return residual.isUntouched() || residual.allows(type, duty);
  }

  /** Sets what a vehicle pays for being fluid. */
  public void setSurcharge(double amount) {
    raise(Column::paysSurcharge, amount - surcharge);
    surcharge = amount;
  }

  public void multiplyPenalty(double factor) {
    raise(column -> column.kind == Kind.ARTIFICIAL, penalty * (factor - 1));
    penalty *= factor;
  }

  private void raise(Predicate<Column> pays, double amount) {
    for (Column column : simplex.pool) {
      column.cost += pays.test(column) ? amount : 0;
    }
    simplex.costsChanged();
  }

  /** Takes the scale of costs from the duals, which know what a vehicle's time is worth. */
  public void rescale() {
    double pay = 0;
    double vehicles = 0;
    for (Share share : solution()) {
      if (share.column().type >= 0 && share.column().isRunning()) {
        pay += share.value() * Math.abs(share.column().dot(duals));
        vehicles += share.value();
      }
    }
    if (pay > 0 && inUse(Kind.ARTIFICIAL) == 0) {
      dutyCost = pay / vehicles;
    }
  }

  /** About what a duty is worth; the scale of all tolerances. */
  public double dutyCost() {
    return dutyCost;
  }

  public double tolerance() {
    return TOLERANCE * dutyCost;
  }

  public double surcharge() {
    return surcharge;
  }

  public double penalty() {
    return penalty;
  }

  public int rowCount() {
    return rows.size();
  }

  public int columnCount() {
    return simplex.pool.size();
  }

  public int freeVehicles(int type) {
    return simplex.basis.vehicles[type];
  }

  public int freeTypes() {
    int types = 0;
    for (int vehicles : simplex.basis.vehicles) {
      types += vehicles > 0 ? 1 : 0;
    }
    return types;
  }

  /** About the memory that a copy takes. */
  public long bytes() {
    return 8L * rows.size() * rows.size() + 120L * simplex.pool.size() + 40L * instance.lineCount();
  }

  /** At the present duals, which later steps leave alone. */
  public ReducedCosts reducedCosts() {
    RowSet rowsNow = rows.copy();
    double[] dualsNow = duals;
    double[] floors = new double[instance.types.length];
    Arrays.setAll(floors, this::floor);
    return (type, duty) -> {
      Column column = dutyColumn(type, duty);
      rowsNow.fill(column);
      return floors[type] - column.dot(dualsNow) + column.cost;
    };
  }
}
