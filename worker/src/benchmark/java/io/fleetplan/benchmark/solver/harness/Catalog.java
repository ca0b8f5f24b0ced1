package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningRequest;
import io.fleetplan.files.RequestFiles;
import io.fleetplan.planning.allocation.ProblemBuilder;
import io.fleetplan.problems.Problems;
import io.fleetplan.problems.timetable.Cities;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Finds problems by name, one at a time, since a few of them would fill the heap. */
final class Catalog {
  private final Options options;
  private final Map<String, Reference> references = new HashMap<>();

  Catalog(Options options) throws IOException {
    this.options = options;
    for (Path table : options.bestKnown) {
      references.putAll(Reference.readTable(table));
    }
  }

  Reference reference(String name) {
    Reference reference = references.get(name);
    if (reference == null) {
      throw new UsageException(name + " has no best known cost. Give one with --best-known.");
    }
    return reference;
  }

  /** Each selector is a generated problem's name, or a regular expression for file names. */
  void forEach(List<String> selectors, Consumer<Case> action) {
    forEach(
        selectors,
        name -> action.accept(Case.of(name, Problems.named(name))),
        file -> forEachIn(file, action));
  }

  /** A timetable is named after its file. */
  void forEachTimetable(List<String> selectors, Consumer<PlanningRequest> action) {
    forEach(
        selectors,
        name -> action.accept(Cities.named(name)),
        file -> {
          String name = PathUtils.getBaseName(file);
          if (isWanted(name)) {
            PlanningRequest request = RequestFiles.read(file).get(0);
            request.setRequestId(name);
            action.accept(request);
          }
        });
  }

  private void forEach(List<String> selectors, Consumer<String> generated, Consumer<Path> stored) {
    for (String selector : options.problems.isEmpty() ? selectors : options.problems) {
      if (!has(selector)) {
        throw new UsageException(
            "No file is named like %s in the folders %s. Name its folder with --files."
                .formatted(selector, options.files));
      }
      if (!isGenerated(selector)) {
        filesMatching(selector).forEach(stored);
      } else if (isWanted(selector)) {
        generated.accept(selector);
      }
    }
  }

  private static boolean isGenerated(String selector) {
    return Problems.isName(selector) || Cities.isName(selector);
  }

  /** NaN if there is none. */
  double bestCost(String name) {
    Reference reference = references.get(name);
    return reference == null ? Double.NaN : reference.cost();
  }

  boolean has(String selector) {
    return isGenerated(selector) || !filesMatching(selector).isEmpty();
  }

  private void forEachIn(Path file, Consumer<Case> action) {
    for (PlanningRequest request : RequestFiles.read(file)) {
      if (isWanted(request.getRequestId())) {
        action.accept(new Case(request.getRequestId(), ProblemBuilder.build(request), request));
      }
    }
  }

  private boolean isWanted(String name) {
    return options.only == null || options.only.matcher(name).find();
  }

  private List<Path> filesMatching(String selector) {
    Pattern name = Pattern.compile("(" + selector + ")(\\.txt|\\.json)?");
    return options.files.stream()
        .flatMap(folder -> filesIn(folder).stream())
        .filter(file -> name.matcher(file.getFileName().toString()).matches())
        .toList();
  }

  private static List<Path> filesIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new UsageException("--files: there is no folder " + folder);
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
