package io.fleetplan.files.words;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;

class FieldTest {
  /** A figure is set by its name, which the compiler cannot hold to the schema. */
  @Test
  void everyFigureHasItsPlaceInARequest() {
    for (Field field : Field.values()) {
      GenericRecord record =
          switch (field.owner()) {
            case VEHICLE -> new Vehicle();
            case LINE -> new Line();
            case PAIR -> new Rate();
            case REQUEST -> new PlanningRequest();
          };
      if (field.isFigure()) {
        field.set(record, 7);
        assertThat(record.get(field.key())).as("%s", field).isIn(7, 7.0, true);
      }
    }
  }
}
