package io.fleetplan.cli;

import io.fleetplan.files.gtfs.Feed;
import io.fleetplan.files.input.BadFileException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Turns arguments into paths. Under LC_ALL=C, Java cannot name a file that has accents. */
final class FileNames {
  private static final String REMEDY = " Set a UTF-8 locale, as in LC_ALL=C.UTF-8.";

  /** Where Linux has the current folder, whatever its name. */
  private static final Path CURRENT_FOLDER = Path.of("/proc/self/cwd");

  private FileNames() {}

  static boolean isFeed(String name) {
    try {
      return !name.equals("-") && Feed.isAt(path(name));
    } catch (BadFileException toldWhenItIsRead) {
      return false;
    }
  }

  static Path path(String name) {
    Path path;
    try {
      path = Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadFileException(name, "is not a file name in this locale." + REMEDY);
    }
    if (path.isAbsolute() || Files.isDirectory(Path.of("").toAbsolutePath())) {
      return path;
    }
    if (!Files.isDirectory(CURRENT_FOLDER)) {
      throw new BadFileException(
          name, "is in a folder whose name this locale cannot spell." + REMEDY);
    }
    return CURRENT_FOLDER.resolve(path);
  }
}
