package dev.repfarm.web.report;

import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.text.Figures;
import java.util.List;

/** Builds HTML in which whatever is given as text stays text. Tags and attribute names are ours. */
final class Markup {
  private final StringBuilder html = new StringBuilder();

  /** Opens an element; the attributes come as name, value, name, value. */
  Markup open(String tag, String... attributes) {
    html.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      html.append(' ').append(attributes[i]).append("=\"");
      html.append(escape(attributes[i + 1])).append('"');
    }
    html.append('>');
    return this;
  }

  Markup close(String tag) {
    html.append("</").append(tag).append(">\n");
    return this;
  }

  Markup element(String tag, String text, String... attributes) {
    open(tag, attributes);
    html.append(escape(text));
    return close(tag);
  }

  /** Adds markup as it is, so it must hold nothing that a user wrote. */
  Markup trusted(String markup) {
    html.append(markup);
    return this;
  }

  Markup note(String text) {
    return element("p", text, "class", "quiet");
  }

  /** A table in which the first cell of each row is its heading. */
  Markup table(Table table) {
    open("div", "class", "scroll", "tabindex", "0").open("table").open("thead").open("tr");
    table
        .columns()
        .forEach(
            column ->
                element(
                    "th",
                    Figures.capitalised(column.title()),
                    "scope",
                    "col",
                    "class",
                    alignment(column)));
    close("tr").close("thead").open("tbody");
    for (List<String> row : table.rows()) {
      open("tr").element("th", row.get(0), "scope", "row");
      for (int c = 1; c < row.size(); c++) {
        element(
            "td",
            row.get(c),
            "class",
            alignment(table.columns().get(c)),
            "data-name",
            Figures.capitalised(table.columns().get(c).title()));
      }
      close("tr");
    }
    close("tbody").close("table").close("div");
    table.notes().forEach(this::note);
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return html.toString();
  }

  private static String alignment(Table.Column column) {
    return column.figures() ? "number" : "words";
  }
}
