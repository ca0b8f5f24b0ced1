package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Every generated problem, by name. {@link Variation}s follow a name, as in
 * bus-10x50-s1+demand+setup.
 */
public final class Problems {
  private static final Map<String, LongFunction<Problem>> RANDOM =
      Map.of(
          "tiny", RandomProblems::tiny,
          "small", RandomProblems::small,
          "mixed-tiny", seed -> MixedProblems.tiny(seed, Feature.all()),
          "mixed-small", seed -> MixedProblems.small(seed, Feature.all()),
          "mixed-typed", seed -> MixedProblems.typed(seed, Feature.all()),
          "basic-typed", seed -> MixedProblems.typed(seed, Feature.basic()),
          "twins-tiny", seed -> NearTwins.tiny(seed, Feature.all()),
          "twins-typed", seed -> NearTwins.typed(seed, Feature.all()));

  private static final Map<Pattern, Function<Matcher, Problem>> GENERATORS =
      Map.of(
          Fleets.NAME,
          name -> Fleets.named(name.group()),
          TypedFleets.NAME,
          name -> new TypedFleets(name).problem(),
          Packing.NAME,
          name -> new Packing(name).problem(),
          Loads.NAME,
          name -> new Loads(name).problem(),
          Draws.NAME,
          name -> named(Draws.describe(Integer.parseInt(name.group(1)))),
          Sites.NAME,
          Sites::problem,
          Pattern.compile("(" + String.join("|", RANDOM.keySet()) + ")-(\\d+)"),
          name -> RANDOM.get(name.group(1)).apply(Long.parseLong(name.group(2))));

  private Problems() {}

  public static boolean isName(String name) {
    return generator(plainName(name)).isPresent();
  }

  public static Problem named(String name) {
    Problem plain =
        generator(plainName(name))
            .orElseThrow(() -> new IllegalArgumentException("No problem is named " + name))
            .get();
    List<Variation> variations = variations(name);
    if (variations.isEmpty()) {
      return plain;
    }
    if (variations.equals(List.of(Variation.LISTED))) {
      return Variation.listed(plain);
    }
    Draft draft = Draft.of(plain);
    Variation.apply(variations, draft, new NamedRandom(name));
    return draft.problem();
  }

  static List<Variation> variations(String name) {
    return Arrays.stream(name.split("\\+"))
        .skip(1)
        .map(word -> Variation.valueOf(word.toUpperCase(Locale.ROOT)))
        .toList();
  }

  static String plainName(String name) {
    return name.split("\\+", 2)[0];
  }

  private static Optional<Supplier<Problem>> generator(String plainName) {
    for (Map.Entry<Pattern, Function<Matcher, Problem>> entry : GENERATORS.entrySet()) {
      Matcher parts = entry.getKey().matcher(plainName);
      if (parts.matches()) {
        return Optional.of(() -> entry.getValue().apply(parts));
      }
    }
    return Optional.empty();
  }
}
