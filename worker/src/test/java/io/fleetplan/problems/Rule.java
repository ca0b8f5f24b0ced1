package io.fleetplan.problems;

import java.util.Locale;

/** An optional rule that a generated problem can be given. */
public enum Rule {
  /** The fleet has too little time, and every line has a price for trips left out. */
  UNSERVED,
  /** Some pairs are pinned, some have a minimum, and many are capped. */
  PINS,
  /** The last vehicle of a plan in force breaks down, and each change costs. */
  REPLAN,
  /** The fleet is half as large again as it need be, and each vehicle used costs. */
  FIXED;

  /** The name of the given plain problem's variant with this rule. */
  public String problemName(String plainName) {
    return plainName + "-" + name().toLowerCase(Locale.ROOT);
  }
}
