package io.fleetplan.files.display;

import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** The report's building blocks. Only {@link #text} and {@link #id} take a caller's text. */
final class Html {
  private Html() {}

  static String text(String text) {
    return StringEscapeUtils.escapeXml10(Text.escape(text));
  }

  /** Isolated, so that a right-to-left name does not draw the figures beside it into its order. */
  static String id(String id) {
    return "<bdi>" + text(id) + "</bdi>";
  }

  static String ids(List<String> ids) {
    return ids.stream().map(Html::id).collect(Collectors.joining(", "));
  }

  static String note(String html) {
    return "<p class=\"note\">" + html + "</p>\n";
  }

  /** Nothing without content. */
  static String section(String title, String content) {
    return content.isEmpty() ? "" : "<h2>" + title + "</h2>\n" + content;
  }

  static String bar(double used, double most) {
    int percent = Figures.percent(used, most);
    return "<span class=\"bar%s\"><i style=\"width:%s%%\"></i></span>"
        .formatted(percent > 100 ? " over" : "", Math.min(percent, 100));
  }

  static String barAndPercent(double used, double most) {
    return "<div class=\"gauge\">" + bar(used, most) + Figures.percent(used, most) + "%</div>";
  }

  static String chips(Map<String, Integer> trips) {
    return "<ul class=\"chips\">"
        + each(
            trips.entrySet(), one -> "<li>" + id(one.getKey()) + " <b>×" + one.getValue() + "</b>")
        + "</ul>";
  }

  static <T> String each(Collection<T> items, Function<T, String> render) {
    return items.stream().map(render).collect(Collectors.joining());
  }

  /** A table with a row for each item. A column whose cells are all empty is left out. */
  static final class Table<T> {
    private record Column(String style, String name, List<String> cells) {}

    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();

    Table(List<T> items) {
      this.items = items;
    }

    Table<T> add(String style, String name, Function<T, String> cell) {
      List<String> cells = items.stream().map(cell).toList();
      if (cells.stream().anyMatch(html -> !html.isEmpty())) {
        columns.add(new Column(style, name, cells));
      }
      return this;
    }

    Table<T> figure(String name, Function<T, String> cell) {
      return add("n", name, cell);
    }

    @Override
    public String toString() {
      if (items.isEmpty()) {
        return "";
      }
      StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n<thead><tr>");
      columns.forEach(
          column -> html.append("<th class=\"%s\">%s".formatted(column.style, column.name)));
      html.append("</thead>\n<tbody>\n");
      for (int row = 0; row < items.size(); row++) {
        html.append("<tr>");
        for (Column column : columns) {
          html.append("<td class=\"")
              .append(column.style)
              .append("\">")
              .append(column.cells.get(row));
        }
        html.append('\n');
      }
      return html.append("</tbody>\n</table></div>\n").toString();
    }
  }
}
