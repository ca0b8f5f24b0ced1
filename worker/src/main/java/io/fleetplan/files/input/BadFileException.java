package io.fleetplan.files.input;

/** A file that cannot be read as it is. The message says where, why, and what to do. */
public final class BadFileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadFileException(String fileName, String complaint) {
    super(fileName + ": " + complaint);
  }
}
