package io.fleetplan.files.display;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.files.plan.Scenario;
import io.fleetplan.text.Numbers;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.IntStream;

/** Several results in one table, for a terminal or as the index of their reports. */
public final class Comparison {
  private Comparison() {}

  public static String text(List<Scenario> scenarios) {
    TextGrid grid = new TextGrid(2);
    Scenario.table(scenarios)
        .forEach(row -> grid.add(row.stream().map(Comparison::shown).toList(), List.of()));
    return grid.toString();
  }

  /** The reports are the names of their files, which lie beside this page. */
  public static String page(List<Scenario> scenarios, List<String> reports) {
    List<List<Object>> rows = Scenario.table(scenarios);
    Html.Table<Integer> table =
        new Html.Table<>(IntStream.range(1, rows.size()).boxed().toList())
            .add(
                "trips",
                "Request",
                row ->
                    "<a href=\"%s\">%s</a>"
                        .formatted(
                            URLEncoder.encode(reports.get(row - 1), UTF_8).replace("+", "%20"),
                            Html.id(scenarios.get(row - 1).id())));
    IntStream.range(1, rows.get(0).size())
        .forEach(
            at ->
                table.figure(
                    Html.text(shown(rows.get(0).get(at))),
                    row -> Html.text(shown(rows.get(row).get(at)))));
    return HtmlReport.page("Scenarios", "", "", "<h1>Scenarios</h1>\n" + table);
  }

  private static String shown(Object cell) {
    return cell instanceof Number number ? Numbers.rounded(number.doubleValue()) : cell.toString();
  }
}
