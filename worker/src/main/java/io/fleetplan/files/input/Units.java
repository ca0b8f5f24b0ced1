package io.fleetplan.files.input;

/**
 * How the input wrote its amounts, so that a plan can be shown in the same way. An empty text means
 * that the input did not say.
 *
 * @param time the unit of the request's times, such as "min"
 * @param clockSeconds the seconds in that unit if times are to be shown as h:mm, and otherwise 0
 * @param currency a sign or a code
 * @param currencyFirst whether it stands before the number
 * @param load the unit of demands and capacities, such as "t"
 */
public record Units(
    String time, int clockSeconds, String currency, boolean currencyFirst, String load) {
  public static final Units NONE = new Units("", 0, "", false, "");
}
