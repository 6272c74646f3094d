package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.Progress;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Csv;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Lists one of the API's collections as a table, CSV or JSON. */
public abstract class ListCommand extends ClientCommand {
  /**
   * A column.
   *
   * @param field its heading in CSV, and the field of an item that it holds there if there is one
   */
  public record Shown(String heading, String field, Function<JsonNode, String> cell) {
    public static Shown of(String heading, String field) {
      return new Shown(heading, field, item -> Cells.field(item, field));
    }
  }

  @Parameters(
      paramLabel = "FIELD=VALUE",
      description = "Only those with this value, by the API's field names.")
  List<String> filters = new ArrayList<>();

  @Option(names = "--limit", paramLabel = "N", order = 1, description = "Stop after this many.")
  int limit = Integer.MAX_VALUE;

  @Option(names = "--csv", order = 2, description = "Print CSV, with exact numbers.")
  boolean csv;

  private final String path;
  private final String wordFilter;
  private final List<Shown> columns;

  /** A word without {@code =} is a value of the filter {@code wordFilter}. */
  protected ListCommand(String path, String wordFilter, Shown... columns) {
    this.path = path;
    this.wordFilter = wordFilter;
    this.columns = List.of(columns);
  }

  List<Shown> columns() {
    return columns;
  }

  @Override
  protected int run(RestClient api) {
    List<JsonNode> items = fetch(api);
    List<Shown> columns = columns();
    if (csv) {
      out().print(Csv.row(columns.stream().map(Shown::field).toList()));
      items.forEach(
          item -> out().print(Csv.row(columns.stream().map(c -> exact(item, c)).toList())));
      return 0;
    }
    show(Json.object().set("items", Json.array().addAll(items)), () -> table(columns, items));
    return 0;
  }

  final List<JsonNode> fetch(RestClient api) {
    if (limit < 1) {
      throw Refusal.malformed("--limit is at least 1");
    }
    String query = RestClient.query(filters, wordFilter);
    try (Progress progress = progress("reading")) {
      return api.list(path + query, limit, count -> progress.say("read " + count + " so far"));
    }
  }

  private static TextTable table(List<Shown> columns, List<JsonNode> items) {
    var table = new TextTable(columns.stream().map(Shown::heading).toArray(String[]::new));
    for (JsonNode item :
        items.stream().sorted(Comparator.comparing(columns.get(0).cell())).toList()) {
      table.add(columns.stream().map(column -> column.cell().apply(item)).toArray(String[]::new));
    }
    return table;
  }

  private static String exact(JsonNode item, Shown column) {
    JsonNode value = item.path(column.field());
    if (value.isValueNode()) {
      return value.isNull() ? "" : value.asString();
    }
    String cell = column.cell().apply(item);
    return cell.equals(Cells.NONE) ? "" : cell;
  }
}
