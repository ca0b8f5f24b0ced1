package io.fleetplan.files.gtfs;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.day.DayOptions;
import io.fleetplan.files.day.Route;
import io.fleetplan.files.day.UniqueNames;
import io.fleetplan.text.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A feed's routes, each with a name of its own, and those that the user chose. */
final class Routes {
  /** By route_type: the basic ones, and the extended ones by their hundred. */
  private static final Map<String, String> MODES =
      Map.ofEntries(
          Map.entry("0|9..", "tram"),
          Map.entry("1|4(?!05)..|[56]..", "metro"),
          Map.entry("2|[13]..", "train"),
          Map.entry("3|7..", "bus"),
          Map.entry("4|1[02]..", "ferry"),
          Map.entry("5", "cable tram"),
          Map.entry("6|13..", "aerial lift"),
          Map.entry("7|14..", "funicular"),
          Map.entry("11|8..", "trolleybus"),
          Map.entry("12|405", "monorail"),
          Map.entry("2..", "coach"),
          Map.entry("11..", "aircraft"),
          Map.entry("15..", "taxi"));

  final Map<String, Route> byId = new LinkedHashMap<>();
  final Set<Route> chosen = new HashSet<>();
  private final Map<String, String> agencyOfRoute = new HashMap<>();

  Routes(Feed feed, DayOptions options) {
    Map<String, String> agencies = new LinkedHashMap<>();
    feed.read("agency.txt", "", row -> agencies.put(row.get("agency_id"), row.get("agency_name")));
    feed.require(
        "routes.txt",
        "route_id",
        row -> {
          if (byId.putIfAbsent(row.get("route_id"), route(row)) != null) {
            row.refuse("route_id", "unique");
          }
          // The only agency need not be named.
          agencyOfRoute.putIfAbsent(
              row.get("route_id"),
              agencies.size() == 1 ? agencies.keySet().iterator().next() : row.get("agency_id"));
        });
    nameApart();
    chosen.addAll(options.routes().isEmpty() ? byId.values() : List.of());
    for (String name : options.routes()) {
      List<Route> called = Route.called(name, byId.values());
      if (called.isEmpty()) {
        throw feed.error(
            "has no route %s. Give --routes some of %s."
                .formatted(
                    quote(name), Text.quoteAll(byId.values().stream().map(Route::line).toList())));
      }
      chosen.addAll(called);
    }
    Set<String> wanted = new HashSet<>();
    for (String name : options.agencies()) {
      List<String> called =
          agencies.entrySet().stream()
              .filter(
                  agency ->
                      name.equals(agency.getKey()) || name.equalsIgnoreCase(agency.getValue()))
              .map(Map.Entry::getKey)
              .toList();
      if (called.isEmpty()) {
        throw feed.error(
            "has no agency %s. Give --agencies an agency_id, or one of %s."
                .formatted(quote(name), Text.quoteAll(List.copyOf(agencies.values()))));
      }
      wanted.addAll(called);
    }
    chosen.removeIf(route -> !wanted.isEmpty() && !wanted.contains(agency(route)));
  }

  String agency(Route route) {
    return agencyOfRoute.getOrDefault(route.id(), "");
  }

  private static Route route(Row row) {
    String description = UniqueNames.tidy(row.get("route_long_name"));
    String number =
        Stream.of(row.get("route_short_name"), description, row.get("route_id"))
            .map(UniqueNames::tidy)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("unnamed");
    String type = row.code("route_type");
    if (!type.matches("\\d{1,4}")) {
      row.refuse("route_type", "a number such as 3, for a bus");
      type = "";
    }
    return new Route(row.get("route_id"), number, number, description, mode(type));
  }

  private static String mode(String type) {
    return MODES.entrySet().stream()
        .filter(mode -> type.matches(mode.getKey()))
        .map(Map.Entry::getValue)
        .findAny()
        .orElse(("other " + type).strip());
  }

  /** A bus and a tram may both be number 1. */
  private void nameApart() {
    Map<String, List<Route>> byNumber =
        byId.values().stream().collect(Collectors.groupingBy(Route::number));
    UniqueNames names = new UniqueNames();
    byId.replaceAll(
        (id, route) -> {
          List<Route> twins = byNumber.getOrDefault(route.number(), List.of());
          String line =
              twins.size() == 1
                  ? route.number()
                  : twins.stream().filter(twin -> twin.mode().equals(route.mode())).count() == 1
                      ? route.mode() + " " + route.number()
                      : UniqueNames.tidy(route.number() + " (" + id + ")");
          return new Route(id, names.take(line), route.number(), route.description(), route.mode());
        });
  }
}
