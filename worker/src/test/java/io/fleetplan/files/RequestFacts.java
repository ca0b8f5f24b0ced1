package io.fleetplan.files;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/** A request as a flat list of what it says, such as A.count=3 or A/Clinic.time=50. */
final class RequestFacts {
  private static final Set<String> LISTED_APART =
      Set.of("id", "requestId", "options", "vehicles", "lines", "rates", "currentSchedule");

  private final Map<String, String> facts = new TreeMap<>();

  private RequestFacts() {}

  /** A field that has its default is left out. */
  static Map<String, String> of(PlanningRequest request) {
    RequestFacts all = new RequestFacts();
    all.add("", request);
    request.getLines().forEach(line -> all.add(line.getId() + ".", line));
    for (Vehicle vehicle : request.getVehicles()) {
      all.add(vehicle.getId() + ".", vehicle);
      vehicle.getRates().forEach((line, rate) -> all.add(vehicle.getId() + "/" + line + ".", rate));
    }
    if (request.getCurrentSchedule() != null) {
      request
          .getCurrentSchedule()
          .forEach(
              duty -> {
                all.put("runs." + duty.getVehicle(), duty.getTrips());
                all.put("done." + duty.getVehicle(), duty.getDone());
              });
    }
    return all.facts;
  }

  private void add(String owner, IndexedRecord record) {
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      boolean isDefault =
          value == null
              || Boolean.FALSE.equals(value)
              || (field.defaultVal() instanceof Number usual
                  && usual.doubleValue() == ((Number) value).doubleValue());
      if (!isDefault && !LISTED_APART.contains(field.name())) {
        put(owner + field.name(), value);
      }
    }
  }

  private void put(String name, Object value) {
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, amount) -> put(name + "." + key, amount));
    } else if (value instanceof List<?> items) {
      items.forEach(item -> put(name + "." + item, true));
    } else if (value instanceof Boolean) {
      facts.put(name, "1");
    } else {
      facts.put(name, Numbers.plain(((Number) value).doubleValue()));
    }
  }
}
