package io.fleetplan.files;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.files.input.Requests;
import io.fleetplan.files.input.TextFile;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * OR-Library's generalized assignment files. A problem is m and n, m x n costs, m x n times and m
 * budgets; a file is one problem, or a count and that many. Costs are minimised.
 */
final class OrLibrary {
  private static final Pattern TOKEN = Pattern.compile("[^\\s\\h]+");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d*)?([eE][-+]?\\d+)?");
  private static final Pattern OPENING = Pattern.compile("\\h*\\d+[\\s\\h]+\\d+[\\s\\h]+-?\\d");

  private final double[] numbers;

  private OrLibrary(double[] numbers) {
    this.numbers = numbers;
  }

  static boolean recognises(TextFile file) {
    return OPENING.matcher(file.opening()).lookingAt();
  }

  static List<PlanningRequest> read(TextFile file) {
    OrLibrary library = new OrLibrary(numbers(file));
    List<Integer> single = library.starts(0, 1);
    List<Integer> several = library.starts(1, library.numbers[0]);
    boolean countStandsAlone =
        TOKEN.matcher(file.opening().lines().findFirst().orElse("")).results().count() == 1;
    // Should both readings fit, the layout of the first line decides.
    List<Integer> starts =
        single.isEmpty() || (countStandsAlone && !several.isEmpty()) ? several : single;
    if (starts.isEmpty()) {
      throw file.error(library.mismatch(countStandsAlone));
    }
    return starts.stream().map(library::problem).toList();
  }

  private static double[] numbers(TextFile file) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    Iterator<String> lines = file.reader().lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      Matcher token = TOKEN.matcher(lines.next());
      while (token.find()) {
        if (!NUMBER.matcher(token.group()).matches()) {
          throw file.error(
              "line %s, column %s: %s is not a number. An OR-Library file holds numbers only."
                  .formatted(line, token.start() + 1, Text.quote(token.group())));
        }
        numbers.add(Double.parseDouble(token.group()));
      }
    }
    return numbers.build().toArray();
  }

  /** Where each problem starts; empty unless they use up the numbers exactly. */
  private List<Integer> starts(int first, double count) {
    List<Integer> starts = new ArrayList<>();
    double next = first;
    while (starts.size() < count && next + 2 <= numbers.length) {
      starts.add((int) next);
      next += length((int) next);
    }
    return starts.size() == count && next == numbers.length ? starts : List.of();
  }

  /** How many numbers the problem at this position has; infinite if it states no size. */
  private double length(int start) {
    double vehicles = numbers[start];
    double lines = numbers[start + 1];
    boolean isSize = vehicles >= 1 && lines >= 1 && vehicles % 1 == 0 && lines % 1 == 0;
    return isSize ? 2 + 2 * vehicles * lines + vehicles : Double.POSITIVE_INFINITY;
  }

  private String mismatch(boolean countStandsAlone) {
    String needed =
        countStandsAlone
            ? "which is not what its %s problems need".formatted(Numbers.plain(numbers[0]))
            : "but %s vehicles and %s lines need %s"
                .formatted(
                    Numbers.plain(numbers[0]), Numbers.plain(numbers[1]), Numbers.plain(length(0)));
    return "holds %s numbers, %s. An OR-Library problem is m and n, m x n costs, m x n times and m budgets."
        .formatted(numbers.length, needed);
  }

  private PlanningRequest problem(int start) {
    int vehicleCount = (int) numbers[start];
    int lineCount = (int) numbers[start + 1];
    int costs = start + 2;
    int times = costs + vehicleCount * lineCount;
    int budgets = times + vehicleCount * lineCount;
    List<Line> lines = new ArrayList<>();
    for (int line = 0; line < lineCount; line++) {
      lines.add(new Line("L" + (line + 1), 1, null));
    }
    List<Vehicle> vehicles = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicleCount; vehicle++) {
      Map<String, Rate> rates = new LinkedHashMap<>();
      for (int line = 0; line < lineCount; line++) {
        int pair = vehicle * lineCount + line;
        rates.put(
            lines.get(line).getId(),
            new Rate(numbers[times + pair], numbers[costs + pair], 0, null, 0));
      }
      vehicles.add(new Vehicle("V" + (vehicle + 1), numbers[budgets + vehicle], rates, 0.0));
    }
    return Requests.unnamed(lines, vehicles);
  }
}
