package io.fleetplan.files.json;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.SizeLimit;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/**
 * Cuts standard input into its JSON requests as they arrive. Anything else is one file, read to its
 * end.
 */
public final class JsonLines {
  private static final String NAME = "stdin";
  private static final int LONGEST_LEAD = 1024;

  private final InputStream in;
  private final ReadOptions options;
  private int parts;
  private boolean hasEnded;

  public JsonLines(InputStream in, ReadOptions options) {
    this.in = new BufferedInputStream(in);
    this.options = options;
  }

  public boolean hasBegun() {
    return parts > 0;
  }

  /** Waits until more arrives, or the input ends. */
  public boolean hasNext() {
    try {
      return parts == 0 || (!hasEnded && peek() >= 0);
    } catch (IOException e) {
      throw new BadFileException(NAME, "cannot be read: " + e.getMessage());
    }
  }

  public InputFile next() {
    String name = ++parts == 1 ? NAME : NAME + "-" + parts;
    try {
      // Until a part has been read whole, nothing can follow it.
      hasEnded = true;
      if (parts == 1 && peek() != '{') {
        return InputFile.read(name, in, options);
      }
      byte[] request = request(name);
      if (parts == 1 && request.length > 1 && request[1] == 0) {
        return InputFile.read(
            name, new SequenceInputStream(new ByteArrayInputStream(request), in), options);
      }
      hasEnded = false;
      return new InputFile(name, request, options);
    } catch (IOException e) {
      throw new BadFileException(name, "cannot be read: " + e.getMessage());
    }
  }

  /**
   * It ends with the line on which its brackets close. One line that leaves them open is cut short,
   * unless it looks like a beginning.
   */
  private byte[] request(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int most = SizeLimit.bytes();
    int depth = 0;
    int last = 0;
    boolean inText = false;
    boolean isEscaped = false;
    boolean goesOn = false;
    for (int next = in.read(); next >= 0; next = in.read()) {
      bytes.write(next);
      if (bytes.size() > most) {
        SizeLimit.check(name, "is", bytes.size());
      }
      if (next == '\n' && last != 0) {
        goesOn =
            depth > 0
                && (goesOn
                    || (!inText
                        && ("{[,:".indexOf(last) >= 0 || (in.available() > 0 && peek() != '{'))));
        if (!goesOn) {
          break;
        }
      } else if (inText) {
        inText = isEscaped || next != '"';
        isEscaped = !isEscaped && next == '\\';
      } else {
        inText = next == '"';
        depth += next == '{' || next == '[' ? 1 : next == '}' || next == ']' ? -1 : 0;
      }
      last = next > ' ' ? next : last;
    }
    return bytes.toByteArray();
  }

  /** The next byte that is no space, or -1. Nothing is used up. */
  private int peek() throws IOException {
    in.mark(LONGEST_LEAD);
    int next = in.read();
    for (int read = 1; read < LONGEST_LEAD && Character.isWhitespace(next); read++) {
      next = in.read();
    }
    in.reset();
    return next;
  }
}
