package io.fleetplan.files.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** A file as text. This is the one place that decodes input. */
public final class TextFile {
  private static final String BYTE_ORDER_MARK = "\ufeff";
  private static final int END_OF_FILE_MARK = 0x1a;
  private static final int SAMPLE_BYTES = 1024;

  /** UTF-32LE comes first because its mark begins with that of UTF-16LE. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  private final InputFile file;
  private final byte[] bytes;
  private final Charset charset;
  private int start;
  private int end;

  TextFile(InputFile file) {
    this.file = file;
    this.bytes = file.bytes();
    this.end = bytes.length;
    this.charset = findCharset();
    if (!decodes(charset)) {
      throw error("is not valid " + charset + " text. Save it as UTF-8, or name its --encoding.");
    }
  }

  /** The text from its start, without a byte-order mark. */
  public BufferedReader reader() {
    return new BufferedReader(new InputStreamReader(stream(), charset));
  }

  /** The text of a longer file, of which this is the beginning. */
  public Reader reader(InputStream whole) throws IOException {
    whole.skipNBytes(start);
    return new InputStreamReader(whole, charset);
  }

  /** The first few hundred characters, without leading space. */
  public String opening() {
    return new String(bytes, start, Math.min(end - start, SAMPLE_BYTES), charset).stripLeading();
  }

  public boolean isBlank() {
    return opening().isEmpty() && reader().lines().allMatch(String::isBlank);
  }

  public BadFileException error(String complaint) {
    return file.error(complaint);
  }

  private Charset findCharset() {
    for (Charset marked : MARKED) {
      byte[] mark = BYTE_ORDER_MARK.getBytes(marked);
      if (continuesWith(mark)) {
        // A tool that adds a mark without looking leaves two.
        while (continuesWith(mark)) {
          start += mark.length;
        }
        return marked;
      }
    }
    Charset stated = file.options().encoding();
    if (stated != null) {
      return stated;
    }
    int evenZeros = zeros(0);
    int oddZeros = zeros(1);
    if (evenZeros + oddZeros > 0) {
      return unmarkedWideCharset(evenZeros, oddZeros);
    }
    if (end > 0 && bytes[end - 1] == END_OF_FILE_MARK) {
      end--;
    }
    return decodes(UTF_8) ? UTF_8 : CodePages.choose(bytes, file);
  }

  /** Digits and punctuation have a zero byte in UTF-16, always on the same side. */
  private Charset unmarkedWideCharset(int evenZeros, int oddZeros) {
    int characters = Math.min(end, SAMPLE_BYTES) / 2;
    int most = Math.max(evenZeros, oddZeros);
    if (5 * most < characters || 4 * Math.min(evenZeros, oddZeros) > most) {
      throw error("is not text in a known encoding. Save it as UTF-8, or name its --encoding.");
    }
    return oddZeros > evenZeros ? UTF_16LE : UTF_16BE;
  }

  private int zeros(int first) {
    int zeros = 0;
    for (int i = first; i < Math.min(end, SAMPLE_BYTES); i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros;
  }

  private boolean continuesWith(byte[] prefix) {
    return end - start >= prefix.length
        && Arrays.equals(bytes, start, start + prefix.length, prefix, 0, prefix.length);
  }

  private boolean decodes(Charset candidate) {
    try {
      new InputStreamReader(stream(), candidate.newDecoder()).transferTo(Writer.nullWriter());
      return true;
    } catch (IOException malformed) {
      return false;
    }
  }

  private ByteArrayInputStream stream() {
    return new ByteArrayInputStream(bytes, start, end - start);
  }
}
