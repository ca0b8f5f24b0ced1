package io.fleetplan.files.day;

import io.fleetplan.text.Numbers;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trips to plan.
 *
 * @param id for the request
 * @param routes all that the source has, whether or not they run today; likewise the stops
 * @param blocks the operator's own
 */
public record Day(
    String id,
    List<Trip> trips,
    List<Route> routes,
    List<Stop> stops,
    List<Block> blocks,
    @Nullable Source source) {

  /** Trips that one vehicle runs in this order. */
  public record Block(String id, List<Trip> trips) {
    public List<Link> links() {
      return IntStream.range(1, trips.size())
          .mapToObj(next -> new Link(trips.get(next - 1), trips.get(next)))
          .toList();
    }
  }

  /** Two trips that follow each other in a block. */
  public record Link(Trip first, Trip next) {
    public double gap() {
      return Numbers.sum(next.departure(), -first.arrival());
    }
  }

  /** The feed and the date that were read. */
  public record Source(String name, Path path, @Nullable Charset encoding, LocalDate date) {}

  /** The operator's, and one without an id for each trip that is in none. */
  public List<Block> allBlocks() {
    Set<String> blocked =
        blocks.stream()
            .flatMap(block -> block.trips.stream())
            .map(Trip::id)
            .collect(Collectors.toSet());
    return Stream.concat(
            blocks.stream(),
            trips.stream()
                .filter(trip -> !blocked.contains(trip.id()))
                .map(trip -> new Block("", List.of(trip))))
        .toList();
  }

  public List<String> modes() {
    return trips.stream().map(trip -> trip.route().mode()).distinct().sorted().toList();
  }
}
