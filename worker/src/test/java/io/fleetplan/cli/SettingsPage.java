package io.fleetplan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of docs/settings.md. */
final class SettingsPage {
  private SettingsPage() {}

  /** The cells of each row under a heading, by the code in the row's first cell. */
  static Map<String, List<String>> rows(String heading) throws IOException {
    return Files.readAllLines(Path.of("../docs/settings.md")).stream()
        .dropWhile(line -> !line.equals("## " + heading))
        .skip(1)
        .takeWhile(line -> !line.startsWith("## "))
        .filter(line -> line.startsWith("| `"))
        .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
        .collect(Collectors.toMap(cells -> cells.get(0).replace("`", ""), cells -> cells));
  }
}
