import io.fleetplan.Algorithm;
import io.fleetplan.Line;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.client.PlanningClient;
import io.fleetplan.wire.Topics;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** A caller written against release 1, which makes its records in each of the three ways. */
public final class ReleasedProgram {
  public static void main(String[] args) throws Exception {
    Rate dear = new Rate();
    dear.setTime(1);
    dear.setCost(5);
    Vehicle spare =
        Vehicle.newBuilder().setId("spare").setAvailableTime(9).setRates(Map.of("A", dear)).build();
    Vehicle bus = new Vehicle("bus", 2.0, Map.of("A", new Rate(1.0, 2.0, 0, null, 0)), 0.0);
    PlanningRequest request = new PlanningRequest();
    request.setRequestId("program");
    request.setLines(List.of(new Line("A", 3, null)));
    request.setVehicles(List.of(bus, spare));
    request.setOptions(
        new PlanningOptions(60_000L, 0.0, null, Algorithm.HYBRID, true, null, 0L, 1));

    try (PlanningClient client =
        PlanningClient.connect(Map.of("bootstrap.servers", args[0]), new Topics(args[1]))) {
      PlanningResult result = client.submit(request).get();
      PlanningResult copy = PlanningResult.fromByteBuffer(result.toByteBuffer());
      System.out.println(copy.getStatus() + " " + copy.getTotalCost());
      System.out.println(HexFormat.of().formatHex(request.toByteBuffer().array()));
    }
  }
}
