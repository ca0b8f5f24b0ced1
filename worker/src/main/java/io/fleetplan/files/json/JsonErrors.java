package io.fleetplan.files.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import io.fleetplan.wire.Limits;
import java.util.regex.Pattern;

/** Words the faults of a JSON file, each with its place. */
final class JsonErrors {
  /** Jackson's advice to programmers, which is of no use to the author of a file. */
  private static final Pattern PARSER_ADVICE =
      Pattern.compile(
          "(?s)(: enable `| \\(not recognized as one| \\((for|start marker) |, from `| \\(consider enabling).*");

  private JsonErrors() {}

  static String syntax(JsonProcessingException error, JsonLocation fallback) {
    String cause = PARSER_ADVICE.matcher(error.getOriginalMessage()).replaceFirst("");
    String remedy =
        cause.startsWith("Unexpected end-of-input")
            ? "The file ends too soon: look for a missing bracket or quote."
            : cause + ". Look for a missing or extra comma, bracket or quote.";
    JsonLocation location = error.getLocation() == null ? fallback : error.getLocation();
    return place(location) + "this is not valid JSON. " + remedy;
  }

  static String atCurrentValue(JsonParser parser, String complaint) {
    String path = path(parser.getParsingContext());
    return place(parser.currentTokenLocation())
        + (path.isEmpty() ? "the top level" : path)
        + " "
        + complaint;
  }

  private static String place(JsonLocation location) {
    return "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
  }

  private static String path(JsonStreamContext context) {
    if (context.inRoot()) {
      return "";
    }
    String parent = path(context.getParent());
    if (context.inArray()) {
      return context.hasCurrentIndex() ? parent + "[" + context.getCurrentIndex() + "]" : parent;
    }
    String name = context.getCurrentName();
    if (name == null) {
      return parent;
    }
    return (parent.isEmpty() ? "" : parent + ".") + Limits.shortId(name);
  }
}
