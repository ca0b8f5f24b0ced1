package io.fleetplan.files.tables;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each vehicle what other tables say of the type that its own row names. */
final class VehicleTypes {
  private final Map<String, List<Cell>> vehiclesByType = new HashMap<>();

  private VehicleTypes() {}

  static List<Table> resolved(List<Table> tables) {
    VehicleTypes types = new VehicleTypes();
    tables.forEach(types::learn);
    return types.vehiclesByType.isEmpty()
        ? tables
        : tables.stream().map(types::forEachVehicle).toList();
  }

  private void learn(Table table) {
    Column type = table.column(Field.VEHICLE_TYPE);
    Column vehicle = table.column(Field.VEHICLE);
    if (type == null || vehicle == null) {
      return;
    }
    Set<String> vehicles = new HashSet<>();
    for (Table.Row row : table.rows()) {
      Cell id = row.get(vehicle);
      if (!id.isEmpty() && !row.get(type).isEmpty() && vehicles.add(Spelling.key(id.text()))) {
        vehiclesByType
            .computeIfAbsent(Spelling.key(row.get(type).text()), first -> new ArrayList<>())
            .add(id);
      }
    }
    // A name that is a vehicle's own means that vehicle.
    vehiclesByType.keySet().removeAll(vehicles);
  }

  private Table forEachVehicle(Table table) {
    Column vehicle = table.column(Field.VEHICLE);
    if (vehicle == null
        || table.has(Field.VEHICLE_TYPE)
        || table.has(Field.COUNT)
        || table.kind() == Table.Kind.SCHEDULE) {
      return table;
    }
    return table.withRows(
        table.rows().stream()
            .flatMap(
                row -> {
                  List<Cell> ofType = vehiclesByType.get(Spelling.key(row.get(vehicle).text()));
                  return ofType == null
                      ? Stream.of(row)
                      : ofType.stream()
                          .<Table.Row>map(
                              id ->
                                  column -> column.field() == Field.VEHICLE ? id : row.get(column));
                })
            .toList());
  }
}
