package io.fleetplan.files;

import io.fleetplan.files.input.TextFile;

/** The formats of input files. */
enum FileFormat {
  JSON,
  CSV,
  OR_LIBRARY;

  /** By the extension where it is a known one, and otherwise by how the text begins. */
  static FileFormat of(TextFile file) {
    if (file.isBlank()) {
      throw file.error("is empty. Check that it was saved, or that the command before it worked.");
    }
    if (file.hasExtension("csv") || file.hasExtension("tsv")) {
      return CSV;
    }
    String opening = file.opening();
    if (file.hasExtension("json") || opening.startsWith("{") || opening.startsWith("[")) {
      return JSON;
    }
    return OrLibrary.recognises(file) ? OR_LIBRARY : CSV;
  }
}
