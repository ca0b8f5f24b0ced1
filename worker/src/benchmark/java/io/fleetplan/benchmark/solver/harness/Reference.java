package io.fleetplan.benchmark.solver.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * What others have found for a problem.
 *
 * @param cost the best known; infinite if no plan exists
 * @param bound the best known lower bound; the cost itself where the table has none
 */
public record Reference(double cost, double bound) {
  /** By the problem's name. */
  static Map<String, Reference> readTable(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new UsageException("--best-known: there is no file " + file);
    }
    Map<String, Reference> references = new HashMap<>();
    CSVFormat withHeader = CSVFormat.DEFAULT.builder().setHeader().setTrim(true).get();
    try (CSVParser table = withHeader.parse(Files.newBufferedReader(file))) {
      String costColumn =
          Stream.of("best_cost", "published_cost", "published_optimum", "optimum")
              .filter(table.getHeaderNames()::contains)
              .findFirst()
              .orElse(null);
      if (costColumn == null || !table.getHeaderNames().contains("name")) {
        throw new UsageException(
            "--best-known needs the columns name and best_cost, published_cost, published_optimum or optimum");
      }
      for (CSVRecord row : table) {
        boolean hasBound = row.isSet("lower_bound") && !row.get("lower_bound").isEmpty();
        double cost = number(row, costColumn);
        references.put(
            row.get("name"), new Reference(cost, hasBound ? number(row, "lower_bound") : cost));
      }
    }
    return references;
  }

  private static double number(CSVRecord row, String column) {
    String text = row.get(column);
    try {
      return text.equals("infeasible") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new UsageException(
          "--best-known: %s of %s must be a number or infeasible, not \"%s\""
              .formatted(column, row.get("name"), text));
    }
  }
}
