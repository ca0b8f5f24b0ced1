package io.fleetplan.files.input;

import java.util.List;

/** Files that cannot be read as they are. Each line says where, why, and what to do. */
public final class BadFileException extends RuntimeException {
  private static final long serialVersionUID = 2;

  private final transient List<String> lines;

  public BadFileException(String fileName, String complaint) {
    this(List.of(fileName + ": " + complaint));
  }

  BadFileException(List<String> lines) {
    super(String.join("\n", lines));
    this.lines = lines;
  }

  public List<String> lines() {
    return lines;
  }
}
