package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each vehicle what other tables say of the type that its own row names. */
final class VehicleTypes {
  private final Map<String, List<Cell>> vehiclesByType = new HashMap<>();
  private boolean isUsed;

  private VehicleTypes() {}

  static List<Table> resolved(List<Table> tables, Remarks remarks) {
    VehicleTypes types = new VehicleTypes();
    tables.forEach(types::learn);
    if (types.vehiclesByType.isEmpty()) {
      return tables.stream().map(table -> withoutType(table, remarks)).toList();
    }
    List<Table> resolved = tables.stream().map(types::forEachVehicle).toList();
    return resolved.stream()
        .map(table -> withoutType(table, types.isUsed ? new Remarks() : remarks))
        .toList();
  }

  private static Table withoutType(Table table, Remarks remarks) {
    Column type = table.column(Field.VEHICLE_TYPE);
    if (type == null) {
      return table;
    }
    remarks.notice(Table.ignored(type.header()));
    return table.without(type::equals);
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
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      List<Cell> ofType = vehiclesByType.get(Spelling.key(row.get(vehicle).text()));
      if (ofType == null) {
        rows.add(row);
      } else {
        isUsed = true;
        ofType.forEach(
            id -> rows.add(column -> column.field() == Field.VEHICLE ? id : row.get(column)));
      }
    }
    return new Table(table.kind(), table.columns(), rows);
  }
}
