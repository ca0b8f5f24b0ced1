package io.fleetplan.files.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file's name and bytes, how the user wants it read, and the notices about it as a whole. */
public final class InputFile {
  private final String name;
  private final byte[] bytes;
  private final ReadOptions options;
  private final List<String> notices = new ArrayList<>();
  private @Nullable TextFile text;

  public InputFile(String name, byte[] bytes, ReadOptions options) {
    this.name = name;
    this.bytes = bytes;
    this.options = options;
  }

  public static InputFile read(Path path, ReadOptions options) {
    return read(path.toString(), path, options);
  }

  public static InputFile read(String name, Path path, ReadOptions options) {
    if (Files.isDirectory(path)) {
      throw new BadFileException(
          name,
          "is a folder, but no GTFS feed, which has trips.txt and stop_times.txt. Name the files in it.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      SizeLimit.check(name, "is", Files.size(path));
      return read(name, in, options);
    } catch (NoSuchFileException e) {
      throw new BadFileException(name, "no such file. Check the name and the current folder.");
    } catch (AccessDeniedException e) {
      throw new BadFileException(name, "may not be read. Check its permissions.");
    } catch (IOException e) {
      throw new BadFileException(name, "cannot be read: " + e.getMessage());
    }
  }

  /** A pipe does not tell its size, so it is read only as far as the limit. */
  public static InputFile read(String name, InputStream in, ReadOptions options) {
    try {
      byte[] bytes = in.readNBytes(SizeLimit.bytes() + 1);
      SizeLimit.check(name, "is", bytes.length);
      return new InputFile(name, bytes, options);
    } catch (IOException e) {
      throw new BadFileException(name, "cannot be read: " + e.getMessage());
    }
  }

  public String name() {
    return name;
  }

  /** Not a copy. */
  public byte[] bytes() {
    return bytes;
  }

  public ReadOptions options() {
    return options;
  }

  public TextFile text() {
    if (text == null) {
      text = new TextFile(this);
    }
    return text;
  }

  public boolean startsWith(String hex) {
    byte[] start = HexFormat.of().parseHex(hex);
    return Arrays.equals(bytes, 0, Math.min(start.length, bytes.length), start, 0, start.length);
  }

  /** The file's name without its folder and extension. */
  public String stem() {
    return stem(name);
  }

  public static String stem(String name) {
    String base = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    int dot = base.lastIndexOf('.');
    return dot > 0 ? base.substring(0, dot) : base;
  }

  public boolean hasExtension(String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  public BadFileException error(String complaint) {
    return new BadFileException(name, complaint);
  }

  public void notice(String remark) {
    keepNotice(name + ": " + remark);
  }

  /** For one that names its place already. */
  public void keepNotice(String notice) {
    notices.add(notice);
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }
}
