package io.fleetplan.files.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.SizeLimit;
import io.fleetplan.files.sheet.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.xml.sax.SAXException;

/** Opens a workbook by what is in it, whatever its name. */
public final class Workbooks {
  private static final int BUFFER_BYTES = 1 << 16;

  private Workbooks() {}

  /** All its sheets, hidden ones included. */
  public static List<Sheet> read(InputFile file) {
    try (ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
            .get()) {
      checkSize(file, zip);
      if (zip.getEntry("content.xml") != null) {
        return OdsReader.read(file);
      }
      ZipArchiveEntry parts = zip.getEntry("_rels/.rels");
      if (parts != null
          && new String(zip.getInputStream(parts).readAllBytes(), UTF_8)
              .contains("purl.oclc.org/ooxml")) {
        throw file.error(
            "is in Strict Open XML, which is not read. Save it as an ordinary Excel workbook (.xlsx), or as .ods.");
      }
      if (zip.getEntry("[Content_Types].xml") != null) {
        return XlsxReader.read(file, zip);
      }
      throw file.error(
          "is an archive, but no workbook. Unpack it, or save it as .xlsx or .ods. A GTFS feed has trips.txt and stop_times.txt, and is read only from a file named before any result.");
    } catch (BadFileException e) {
      throw e;
    } catch (IOException | SAXException | OpenXML4JException | RuntimeException e) {
      // The libraries meet damage with unchecked exceptions of many kinds.
      BadFileException refusal =
          file.error(
              file.name().toLowerCase(Locale.ROOT).endsWith(".zip")
                  ? "is damaged, cut short or locked with a password. Fetch it again."
                  : "is damaged, locked with a password, or no spreadsheet. Open it, and save it again as .xlsx or .ods without a password.");
      refusal.initCause(e);
      throw refusal;
    }
  }

  /** The stated sizes refuse most at once. They can be wrong, so the bytes are counted too. */
  private static void checkSize(InputFile file, ZipFile zip) throws IOException {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    SizeLimit.check(
        file.name(), "unpacks to", entries.stream().mapToLong(ZipArchiveEntry::getSize).sum());
    byte[] buffer = new byte[BUFFER_BYTES];
    long size = 0;
    for (ZipArchiveEntry entry : entries) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
          size += read;
          SizeLimit.check(file.name(), "unpacks to", size);
        }
      }
    }
  }
}
