package io.fleetplan.files;

import io.fleetplan.PlanningRequest;
import io.fleetplan.files.csv.RequestCsv;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.TextFile;
import io.fleetplan.files.json.RequestJson;
import java.nio.file.Path;
import java.util.List;

/** Reads the requests of a file in any of the formats. */
public final class RequestFiles {
  private RequestFiles() {}

  public static List<PlanningRequest> read(Path path) {
    return read(TextFile.read(path, ReadOptions.NONE));
  }

  public static List<PlanningRequest> read(String fileName, byte[] bytes) {
    return read(new TextFile(fileName, bytes, ReadOptions.NONE));
  }

  /** A request without an id gets the file's name, and a number if the file holds several. */
  public static List<PlanningRequest> read(TextFile file) {
    List<PlanningRequest> requests =
        switch (FileFormat.of(file)) {
          case JSON -> RequestJson.read(file);
          case CSV -> List.of(RequestCsv.read(file));
          case OR_LIBRARY -> OrLibrary.read(file);
        };
    for (int i = 0; i < requests.size(); i++) {
      if (requests.get(i).getRequestId() == null) {
        requests.get(i).setRequestId(file.stem() + (requests.size() > 1 ? "-" + (i + 1) : ""));
      }
    }
    return requests;
  }
}
