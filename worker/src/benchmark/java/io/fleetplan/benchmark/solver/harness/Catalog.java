package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningRequest;
import io.fleetplan.files.RequestFiles;
import io.fleetplan.planning.ProblemBuilder;
import io.fleetplan.problems.Problems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds problems by name, one at a time, since a few of them would fill the heap. */
final class Catalog {
  private final Options options;
  private final Map<String, Reference> references;

  Catalog(Options options) throws IOException {
    this.options = options;
    references = options.bestKnown == null ? Map.of() : Reference.readTable(options.bestKnown);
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
    for (String selector : options.problems.isEmpty() ? selectors : options.problems) {
      if (!Problems.isName(selector)) {
        filesMatching(selector).forEach(file -> forEachIn(file, action));
      } else if (isWanted(selector)) {
        action.accept(Case.of(selector, Problems.named(selector)));
      }
    }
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
    if (options.files == null || !Files.isDirectory(options.files)) {
      throw new UsageException("Name a folder of problem files with --files, for " + selector);
    }
    try (Stream<Path> files = Files.list(options.files)) {
      List<Path> matching =
          files
              .filter(
                  file ->
                      file.getFileName().toString().matches("(" + selector + ")(\\.txt|\\.json)?"))
              .sorted()
              .toList();
      if (matching.isEmpty()) {
        throw new UsageException(options.files + " has no file named like " + selector);
      }
      return matching;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
