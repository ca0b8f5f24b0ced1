package io.fleetplan.files.json;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;

/** Says what the author of an unknown field may have wanted, where that is more than a guess. */
final class FieldHints {
  /** Words that people use for one thing, and how a request says it. */
  private record Meaning(String words, String advice) {}

  private static final List<Meaning> MEANINGS =
      List.of(
          new Meaning(
              "seats seat places payload size load tonnage maxload maxpassengers",
              "What one trip carries is \"capacity\", on a vehicle or a rate."),
          new Meaning(
              "passengers pax riders ridership tonnes tons cargo freight volume weight",
              "What a line needs carried is its \"demand\", and what one trip carries is the vehicle's \"capacity\"."),
          new Meaning(
              "range maxrange battery autonomy maxkm maxdistance limit maxenergy",
              "A vehicle's own limits are in its \"limits\", such as {\"km\": 250}, against the \"uses\" of its rates."),
          new Meaning(
              "km distance length miles mileage fuel energy kwh co2 emissions consumption resources use",
              "What one trip uses is in its rate's \"uses\", such as {\"km\": 31.5}."),
          new Meaning(
              "driver drivers crew crews staff maxdrivers maxvehicles",
              "What a vehicle needs if it runs at all is in its \"uses\", such as {\"drivers\": 1}, and the fleet's supply in the request's \"sharedLimits\"."),
          new Meaning(
              "overtime extratime overtimelimit overtimerate overtimehours",
              "A vehicle's \"maxOvertime\" allows time beyond its availableTime, at its \"overtimeCost\" a unit."),
          new Meaning(
              "quantity qty number amount copies units fleetsize numvehicles numavailable",
              "The number of identical vehicles is a vehicle's \"count\". A line has \"trips\" or a \"demand\"."),
          new Meaning(
              "setup changeover deadhead deadheadtime deadheadcost switchcost",
              "What a vehicle spends once on a line is its rate's \"setupTime\" and \"setupCost\"."),
          new Meaning(
              "hours minutes budget timebudget shift shiftlength maxtime maxhours available availability",
              "A vehicle's time is its \"availableTime\", and a trip's is its rate's \"time\"."),
          new Meaning("duration traveltime triptime", "A trip's time is its rate's \"time\"."),
          new Meaning(
              "price tripcost costpertrip profit revenue",
              "A trip's price is its rate's \"cost\"; a profit is a negative cost."),
          new Meaning(
              "frequency departures runs requiredtrips",
              "The trips that a line needs are its \"trips\"."),
          new Meaning(
              "penalty optional",
              "A line's \"unservedCost\" lets trips be left out, and its \"unservedDemandCost\" demand."),
          new Meaning(
              "makespan balance fairness", "The request's \"longestTimeCost\" evens out the work."),
          new Meaning(
              "schedule plan currentplan previousschedule",
              "The plan in force is the request's \"currentSchedule\"."),
          new Meaning("maxroutes", "The most lines that a vehicle may run is its \"maxLines\"."),
          new Meaning("routes jobs tasks", "The work is listed in the request's \"lines\"."),
          new Meaning("buses trucks fleet", "The fleet is listed in the request's \"vehicles\"."),
          new Meaning("name", "A line or a vehicle is named by its \"id\"."));

  private FieldHints() {}

  /** For a name that {@code record} lacks, in a message whose whole schema is {@code root}. */
  static String of(String name, Schema record, Schema root) {
    List<String> names = record.getFields().stream().map(Schema.Field::name).toList();
    String key = Spelling.key(name);
    Optional<String> slip = Spelling.meant(name, names);
    Optional<String> hint =
        slip.filter(field -> Spelling.key(field).equals(key))
            .map(FieldHints::didYouMean)
            .or(() -> home(key, root))
            .or(() -> root.getField("lines") == null ? Optional.empty() : meaning(key))
            .or(() -> slip.map(FieldHints::didYouMean));
    return hint.map(text -> text + " ").orElse("")
        + "The fields here are "
        + String.join(", ", names)
        + ".";
  }

  private static String didYouMean(String field) {
    return "Did you mean " + quote(field) + "?";
  }

  private static Optional<String> meaning(String key) {
    return MEANINGS.stream()
        .filter(meaning -> List.of(meaning.words().split(" ")).contains(key))
        .map(Meaning::advice)
        .findFirst();
  }

  /** Where a field of this very name belongs, if it was only put on the wrong level. */
  private static Optional<String> home(String key, Schema root) {
    List<String> paths = new ArrayList<>();
    collect(key, root, "", paths);
    return paths.isEmpty()
        ? Optional.empty()
        : Optional.of("It belongs at " + String.join(" or ", paths) + ".");
  }

  private static void collect(String key, Schema schema, String path, List<String> paths) {
    switch (schema.getType()) {
      case ARRAY -> collect(key, schema.getElementType(), path + "[]", paths);
      case MAP -> collect(key, schema.getValueType(), path + ".LINE", paths);
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          String inner = path.isEmpty() ? field.name() : path + "." + field.name();
          if (Spelling.key(field.name()).equals(key)) {
            paths.add(path.isEmpty() ? "the top level, as " + inner : inner);
          }
          collect(key, field.schema(), inner, paths);
        }
      }
      default -> {}
    }
  }
}
