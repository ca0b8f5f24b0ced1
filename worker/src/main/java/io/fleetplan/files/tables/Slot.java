package io.fleetplan.files.tables;

import io.fleetplan.files.words.Period;

/** One shift of one day. Either is empty if the sheets have none. */
record Slot(String day, String shift) {
  String label() {
    return (day + " " + shift).strip();
  }

  /** What the slots of one such period have in common. */
  String within(Period period) {
    return switch (period) {
      case UNSTATED, SHIFT -> label();
      case DAY -> day;
      case WEEK, MONTH -> "";
    };
  }
}
