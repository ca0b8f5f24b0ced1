package io.fleetplan.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.RateTable;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.NearTwins.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NearTwinsTest {
  /** Otherwise a solver could overlook the field and still pass. */
  @ParameterizedTest
  @EnumSource(Field.class)
  void theDifferenceChangesSomeOptimum(Field field) {
    LongStream seeds = LongStream.range(0, 1000).filter(s -> Field.of(s, Feature.all()) == field);
    assertThat(seeds.anyMatch(NearTwinsTest::differenceMatters)).isTrue();
  }

  @Test
  void noFieldOfTheModelIsLeftOut() {
    List<String> fields = Arrays.stream(Field.values()).map(Field::name).toList();
    assertThat(RateTable.Column.values()).extracting(Enum::name).isSubsetOf(fields);
    assertThat(VehicleType.class.getRecordComponents())
        .extracting(part -> part.getName().replaceAll("(?=[A-Z])", "_"))
        .filteredOn(name -> fields.stream().noneMatch(name::equalsIgnoreCase))
        .as("uses is VEHICLE_USES")
        .containsExactly("id", "count", "first", "uses");
  }

  private static boolean differenceMatters(long seed) {
    return !BruteForce.leastCost(NearTwins.tiny(seed, Feature.all()))
        .equals(BruteForce.leastCost(NearTwins.tinyAlike(seed, Feature.all())));
  }
}
