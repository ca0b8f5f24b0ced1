package io.fleetplan.files.workbook;

/** Gathers a cell's text, of which some may be struck through. */
final class CellText {
  private final StringBuilder kept = new StringBuilder();
  private final StringBuilder struck = new StringBuilder();

  /** Whether what is appended now is struck through. */
  boolean isStriking;

  void append(CharSequence text) {
    (isStriking ? struck : kept).append(text);
  }

  void clear() {
    kept.setLength(0);
    struck.setLength(0);
    isStriking = false;
  }

  boolean isStruck() {
    return !struck.isEmpty() && kept.toString().isBlank();
  }

  /** What stands beside a struck text replaces it. */
  @Override
  public String toString() {
    return (isStruck() ? struck : kept).toString();
  }
}
