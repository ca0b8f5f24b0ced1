package io.fleetplan.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Edits a workbook where a planner would use a spreadsheet program. */
public final class Archive {
  private Archive() {}

  /** Replaces the first match in one part, which must have one. */
  public static byte[] edit(byte[] workbook, String part, String regex, String replacement)
      throws IOException {
    Path file = Files.write(Files.createTempFile("workbook", ".zip"), workbook);
    try {
      try (FileSystem zip = FileSystems.newFileSystem(file)) {
        Matcher old = Pattern.compile(regex).matcher(Files.readString(zip.getPath(part), UTF_8));
        assertThat(old.find()).as("%s in %s", regex, part).isTrue();
        Files.writeString(zip.getPath(part), old.replaceFirst(replacement), UTF_8);
      }
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  /** Types a number or plain text over a cell of an .xlsx file. Sheets count from 1. */
  public static void type(Path workbook, int sheet, String cell, String value) throws IOException {
    String content =
        value.matches("[\\d.]+")
            ? "><v>" + value + "</v>"
            : " t=\"inlineStr\"><is><t>" + value + "</t></is>";
    Files.write(
        workbook,
        edit(
            Files.readAllBytes(workbook),
            "xl/worksheets/sheet" + sheet + ".xml",
            "(?<start><c r=\"" + cell + "\"( s=\"\\d+\")?)[^>]*?(/>|>.*?</c>)",
            "${start}" + content + "</c>"));
  }
}
