package io.fleetplan.testing;

import io.fleetplan.service.Worker;
import io.fleetplan.service.kafka.FatalException;

/** A worker in this process. */
public record LocalWorker(Worker worker) implements RunningWorker {
  @Override
  public Scrape scrape() {
    return Scrape.parse(worker.meters().scrape());
  }

  @Override
  public void stop() {
    worker.close();
  }

  @Override
  public Ending ending() {
    try {
      worker.awaitEnd();
      return new Ending(0, false, "");
    } catch (FatalException | InterruptedException e) {
      return new Ending(3, false, e.toString());
    }
  }
}
