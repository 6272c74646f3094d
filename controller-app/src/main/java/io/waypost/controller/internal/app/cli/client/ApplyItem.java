package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Documents;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One tunnel, group or profile of a file for {@code apply}. */
record ApplyItem(Kind kind, String name, Value document) {
  /** Everything in the files, each kind before those that may need it. */
  static List<ApplyItem> readAll(List<TextFile> files) {
    Map<List<?>, ApplyItem> items = new LinkedHashMap<>();
    for (TextFile file : files) {
      for (ApplyItem item : read(file)) {
        if (items.putIfAbsent(List.of(item.kind, item.name), item) != null) {
          throw item.document.impossible(item + " is given twice");
        }
      }
    }
    return items.values().stream().sorted(Comparator.comparing(ApplyItem::kind)).toList();
  }

  String path() {
    return RestClient.item(kind.collection(), name);
  }

  /** The controller's refusal of it, at the line of the field that the refusal starts with. */
  Refusal refused(String detail) {
    Value place = document;
    for (String field : detail.split("[:\\[ ]", 2)[0].split("\\.", -1)) {
      place = place.get(field).isPresent() ? place.get(field) : place;
    }
    return Refusal.impossible(detail).at(place.place() + ": " + this);
  }

  @Override
  public String toString() {
    return kind.singular() + " " + Quoting.printable(name);
  }

  private static List<ApplyItem> read(TextFile file) {
    if (Documents.isTable(file)) {
      return listed(Kind.TUNNELS, TunnelTable.read(file));
    }
    List<Value> documents = Documents.all(file);
    if (documents.isEmpty()) {
      throw BadInputException.malformed(file.name(), 0, "is empty");
    }
    List<ApplyItem> items = new ArrayList<>();
    for (Value document : documents) {
      if (document.json().isArray()) {
        items.addAll(listed(Kind.TUNNELS, document.items()));
      } else if (document.json().has("source")) {
        items.addAll(listed(Kind.TUNNELS, List.of(document)));
      } else {
        document.object(Stream.of(Kind.values()).map(Kind::plural).toList());
        for (Kind kind : Kind.values()) {
          items.addAll(section(kind, document.get(kind.plural())));
        }
      }
    }
    return items;
  }

  /** A list of documents that hold their names, or documents by name. */
  private static List<ApplyItem> section(Kind kind, Value section) {
    if (!section.json().isObject()) {
      return listed(kind, section.items());
    }
    return section.fieldNames().stream()
        .map(name -> new ApplyItem(kind, name, section.get(name)))
        .toList();
  }

  private static List<ApplyItem> listed(Kind kind, List<Value> documents) {
    return documents.stream()
        .map(each -> new ApplyItem(kind, each.get("name").text(), each))
        .toList();
  }
}
