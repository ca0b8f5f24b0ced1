package io.fleetplan.files.input;

import java.util.List;

/** Files that cannot be read as they are. Each line says where, why, and what to do. */
public final class BadFileException extends RuntimeException {
  private static final long serialVersionUID = 2;

  private final String fileName;
  private final transient List<String> lines;

  public BadFileException(String fileName, String complaint) {
    this(fileName, List.of(fileName + ": " + complaint));
  }

  BadFileException(String fileName, List<String> lines) {
    super(String.join("\n", lines));
    this.fileName = fileName;
    this.lines = lines;
  }

  public List<String> lines() {
    return lines;
  }

  /** Empty if its lines name their files themselves. */
  public String fileName() {
    return fileName;
  }
}
