package io.fleetplan.benchmark.solver.peers;

import static io.fleetplan.benchmark.solver.peers.PeerMain.JSON;

import io.fleetplan.benchmark.solver.peers.PeerMain.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Peers' runs on disk, by a hash of the job: the peer, the whole model and the time limit. */
record PeerCache(Path folder) {
  /** All that a peer said, and how and when it ended. */
  record Transcript(Peers.Ending ending, double seconds, List<Event> events) {}

  @Nullable Transcript read(byte[] job) throws IOException {
    Path file = fileOf(job);
    return Files.exists(file) ? JSON.readValue(file.toFile(), Transcript.class) : null;
  }

  /** An interrupted benchmark leaves no half-written file. */
  void write(byte[] job, Transcript transcript) throws IOException {
    Path partial = Files.createTempFile(Files.createDirectories(folder), "run", ".partial");
    JSON.writeValue(partial.toFile(), transcript);
    Files.move(partial, fileOf(job), StandardCopyOption.ATOMIC_MOVE);
  }

  private Path fileOf(byte[] job) {
    return folder.resolve(UUID.nameUUIDFromBytes(job) + ".json");
  }
}
