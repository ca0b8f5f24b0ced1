package io.fleetplan.files.display;

import io.fleetplan.Status;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.input.Week;
import io.fleetplan.files.plan.LimitView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.words.Field;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.math.BigDecimal;
import java.util.Locale;

/** Writes a plan's amounts in the units of its input. */
final class Figures {
  private static final int MOST_DECIMALS = 9;
  private static final int CENTS = 2;

  private final Units units;
  private final boolean groups;
  private final boolean isWeek;
  private final int costDecimals;

  /** With {@code groups}, thousands are set apart; money with a currency always has them. */
  Figures(PlanView plan, boolean groups) {
    this.units = plan.units();
    this.groups = groups;
    this.isWeek = !plan.turns().isEmpty();

    int decimals =
        plan.result().getSchedule().stream()
            .filter(vehicle -> Double.isFinite(vehicle.getCost()))
            .mapToInt(vehicle -> new BigDecimal(Numbers.rounded(vehicle.getCost())).scale())
            .reduce(0, Math::max);
    costDecimals = Math.min(groups && decimals == 1 ? CENTS : decimals, MOST_DECIMALS);
  }

  String number(double value) {
    String plain = Numbers.rounded(value);
    return groups && Math.abs(value) >= 1000 && plain.matches("-?[\\d.]+")
        ? String.format(
            Locale.ROOT, "%,." + Math.max(0, new BigDecimal(plain).scale()) + "f", value)
        : plain;
  }

  String money(double value) {
    if (units.currency().isEmpty()) {
      return groups && costDecimals == CENTS ? cost(value) : number(value);
    }
    boolean isTiny = value != 0 && Math.abs(value) < 0.01;
    return withCurrency(
        isTiny ? Numbers.roughly(value) : String.format(Locale.ROOT, "%,.2f", value));
  }

  /** A vehicle's cost, with as many decimals as the others so that their column lines up. */
  String cost(double value) {
    return units.currency().isEmpty()
        ? String.format(Locale.ROOT, (groups ? "%,." : "%.") + costDecimals + "f", value)
        : money(value);
  }

  String estimate(double value) {
    String rough = Numbers.roughly(value);
    return units.currency().isEmpty() ? rough : money(Double.parseDouble(rough));
  }

  String load(double value) {
    return number(value) + suffix(units.load());
  }

  String time(double value) {
    return bareTime(value) + (units.clockSeconds() > 0 ? "" : suffix(units.time()));
  }

  String timeOf(double used, double most) {
    return bareTime(used) + " / " + time(most);
  }

  String timeUsed(VehicleSchedule vehicle) {
    return timeOf(vehicle.getUsedTime(), vehicle.getAvailableTime());
  }

  /** "minute", or "unit" where the input names none. */
  String timeUnit() {
    return switch (units.time()) {
      case "s" -> "second";
      case "min" -> "minute";
      case "h" -> "hour";
      case "days" -> "day";
      default -> "unit";
    };
  }

  /** For reasons, whose times are bare numbers. Empty if there is no reason, or no known unit. */
  String unitOfReasons(PlanView plan) {
    if (plan.result().getStatus() != Status.INFEASIBLE || units.time().isEmpty()) {
      return "";
    }
    return plan.isTimetabled()
        ? "Any length of time is in "
            + timeUnit()
            + "s. To see what can be run, give --unserved-cost 1000000."
        : "Times above are in " + timeUnit() + "s.";
  }

  /** Rounded down, so that only what is full shows 100. */
  static int percent(double used, double most) {
    return most == 0 ? 0 : (int) (100 * used / most + 1e-9);
  }

  private String bareTime(double value) {
    if (units.clockSeconds() == 0) {
      return number(value);
    }
    long seconds = Math.round(value * units.clockSeconds());
    String clock =
        String.format(
            Locale.ROOT, groups ? "%,d:%02d" : "%d:%02d", seconds / 3600, seconds / 60 % 60);
    return seconds % 60 == 0 ? clock : clock + String.format(Locale.ROOT, ":%02d", seconds % 60);
  }

  private String withCurrency(String amount) {
    String sign = Text.escape(units.currency());
    if (sign.isEmpty() || !units.currencyFirst()) {
      return amount + suffix(sign);
    }
    String spaced = Character.isLetter(sign.charAt(sign.length() - 1)) ? sign + " " : sign;
    return amount.startsWith("-") ? "-" + spaced + amount.substring(1) : spaced + amount;
  }

  private static String suffix(String unit) {
    return unit.isEmpty() ? "" : " " + unit;
  }

  String of(LimitView limit, double amount) {
    boolean isOfWeek = limit.type() == null && isWeek && limit.name().startsWith(Week.timeOf(""));
    return limit.field().measure() == Field.Measure.TIME || isOfWeek
        ? time(amount)
        : number(amount);
  }
}
