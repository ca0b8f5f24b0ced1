package io.fleetplan.testing.promises;

import io.fleetplan.testing.Place;
import io.fleetplan.testing.RunningWorker.Ending;
import io.fleetplan.testing.Scrape;
import io.fleetplan.testing.Sent;
import io.fleetplan.wire.Topics;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * All that was seen of a scenario.
 *
 * @param answers the committed results and dead letters, by the record that they answer
 * @param lag of the group, after the last worker ended
 * @param samples the workers' metrics, taken all along
 */
public record History(
    Topics topics,
    int partitions,
    List<Sent> sent,
    Map<Place, List<ConsumerRecord<byte[], byte[]>>> answers,
    long lag,
    List<Scrape> samples,
    List<Ending> endings) {
  public List<ConsumerRecord<byte[], byte[]>> answersTo(Sent request) {
    return answers.getOrDefault(request.place(), List.of());
  }
}
