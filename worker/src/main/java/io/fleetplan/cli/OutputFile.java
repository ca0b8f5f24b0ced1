package io.fleetplan.cli;

import io.fleetplan.files.OutputKind;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.ReadOptions;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;

/** A file to write. It never replaces an input, or anything but an earlier output of its kind. */
final class OutputFile {
  /** Writes a file's bytes. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String flag;
  private final String name;
  private final Path path;
  private final OutputKind kind;
  private final List<String> inputs;

  /** Refuses, before any work is done, a file that could not or should not be written. */
  OutputFile(String flag, String name, OutputKind kind, List<String> inputs) {
    this.flag = flag;
    this.name = name;
    this.path = FileNames.path(name);
    this.kind = kind;
    this.inputs = inputs;
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(path)) {
      throw refusal("cannot be written. Name a file in a folder that exists.");
    }
    if (inputs.stream().anyMatch(this::isSameFile)) {
      throw refusal("is also an input, and is left as it is. Name another file.");
    }
    if (holdsSomething() && !isEarlierOutput()) {
      throw refusal(
          "exists and is not %s, so it is left as it is. Name another file after %s, or delete it first."
              .formatted(
                  kind == OutputKind.HTML
                      ? "an HTML page"
                      : "a %s that fleetplan wrote"
                          .formatted(kind == OutputKind.REQUEST ? "request" : "plan"),
                  flag));
    }
  }

  OutputKind kind() {
    return kind;
  }

  /** By number, not by id: an id is the caller's text, and no safe file name. */
  OutputFile numbered(int number) {
    return number == 1 ? this : beside(Integer.toString(number));
  }

  OutputFile beside(String suffix) {
    return new OutputFile(flag, suffixed(name, suffix), kind, inputs);
  }

  /** Of the file with this number, without its folder. */
  String nameOf(int number) {
    String own = String.valueOf(path.getFileName());
    return number == 1 ? own : suffixed(own, Integer.toString(number));
  }

  private static String suffixed(String name, String suffix) {
    return name.replaceFirst("(\\.[^./\\\\]*)?$", "-" + suffix + "$1");
  }

  boolean holdsSomething() {
    try {
      return Files.isRegularFile(path) && Files.size(path) > 0;
    } catch (IOException e) {
      return true;
    }
  }

  void write(byte[] bytes) {
    write(out -> out.write(bytes));
  }

  /** An earlier file is replaced in one step, so a full disk does not cost it. */
  void write(Content content) {
    try {
      if (!holdsSomething() || isStream()) {
        write(content, path, StandardOpenOption.APPEND);
        return;
      }
      Path target = path.toRealPath();
      if (!Files.isWritable(target)) {
        throw new AccessDeniedException(name);
      }
      Path draft = target.resolveSibling(".fleetplan-" + UUID.randomUUID());
      try {
        Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
        write(content, draft, StandardOpenOption.TRUNCATE_EXISTING);
        Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
      throw new CommandFailure(
          ExitStatus.FAILURE,
          "%s could not be written%s. Check the disk and the permissions, and close it if it is open."
              .formatted(name, reason == null ? "" : ": " + reason));
    }
  }

  private static void write(Content content, Path file, StandardOpenOption how) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE, how))) {
      content.writeTo(out);
    }
  }

  /** Standard output may be a file that the shell has opened, and that already has the table. */
  private boolean isStream() {
    return name.matches("/dev/(stdout|stderr|fd/\\d+)");
  }

  private boolean isEarlierOutput() {
    try {
      return isStream() || kind.describes(InputFile.read(path, ReadOptions.NONE));
    } catch (BadFileException unreadable) {
      return false;
    }
  }

  private boolean isSameFile(String input) {
    try {
      Path read = input.equals("-") ? Path.of("/dev/stdin") : FileNames.path(input);
      return Files.isRegularFile(read) && Files.isSameFile(read, path);
    } catch (IOException | BadFileException oneIsAbsent) {
      return false;
    }
  }

  private CommandFailure refusal(String complaint) {
    return new CommandFailure(ExitStatus.BAD_INPUT, flag + " " + name + " " + complaint);
  }
}
