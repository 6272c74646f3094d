package io.waypost.controller.internal.app.demo;

import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.PathRequest;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.ConfiguredLsp.Control;
import io.waypost.lab.internal.Lab;
import java.util.List;
import java.util.function.Consumer;

/** Builds the lab of a topology file, with the LSPs that the file configures on its routers. */
public final class LabFile {
  private static final String[] LSP_FIELDS = {
    "name",
    "control",
    "setupPriority",
    "holdPriority",
    "color",
    "bindingSid",
    "labels",
    "group",
    "profile",
    "protectedPair",
    "coRoutedPair"
  };

  /** Fields of a path request for which PCEP has no object. */
  private static final List<String> NOT_IN_PCEP =
      List.of("ecmp", "algorithm", "encoding", "reservedSids", "anycast", "tieBreak", "reverse");

  public static Lab build(TopologyFile file, Consumer<String> log) {
    List<Value> entries = file.lsps().items();
    List<ConfiguredLsp> lsps = entries.stream().map(entry -> lsp(entry, file)).toList();
    var lab = new Lab(file.topology(), log);
    try {
      for (int i = 0; i < lsps.size(); i++) {
        ConfiguredLsp lsp = lsps.get(i);
        entries.get(i).check(() -> lab.configure(lsp));
      }
      return lab;
    } catch (RuntimeException e) {
      lab.close();
      throw e;
    }
  }

  private static ConfiguredLsp lsp(Value value, TopologyFile file) {
    PathRequest request = PathForm.read(value, file.adminGroupNames(), LSP_FIELDS);
    value.check(() -> PathForm.check(file.topology(), request));
    Control control = value.get("control").or(Control.DELEGATED, v -> v.choice(Control.class));
    for (String field : NOT_IN_PCEP) {
      if (control != Control.REPORTED && value.get(field).isPresent()) {
        throw value.get(field).impossible("a router cannot ask a controller for this");
      }
    }
    int setup = value.get("setupPriority").or(7, priority -> priority.integer(0, 7));
    ConfiguredLsp lsp =
        ConfiguredLsp.of(value.get("name").text(), control, request)
            .withPriorities(
                setup, value.get("holdPriority").or(setup, hold -> hold.integer(0, setup)))
            .withPolicy(
                value.get("color").orNull(CommonFields::unsigned),
                value.get("bindingSid").orNull(CommonFields::label))
            .withLabels(value.get("labels").list(CommonFields::label));
    return associated(lsp, value);
  }

  private static ConfiguredLsp associated(ConfiguredLsp plain, Value value) {
    ConfiguredLsp lsp = plain;
    Value group = value.get("group").object("id", "diversity", "strict", "shortestFirst");
    if (group.isPresent()) {
      lsp =
          lsp.inGroup(
              id(group.get("id")),
              group.get("diversity").or(Diversity.LINK, v -> v.choice(Diversity.class)),
              group.get("strict").or(true, Value::truth),
              group.get("shortestFirst").or(false, Value::truth));
    }
    Value pair = value.get("protectedPair").object("id", "standby");
    if (pair.isPresent()) {
      lsp = lsp.inProtectedPair(id(pair.get("id")), pair.get("standby").or(false, Value::truth));
    }
    if (value.get("coRoutedPair").isPresent()) {
      lsp = lsp.inCoRoutedPair(id(value.get("coRoutedPair")));
    }
    return value.get("profile").isPresent() ? lsp.withProfile(id(value.get("profile"))) : lsp;
  }

  /** RFC 8697 section 6.1 reserves 0 and 0xffff. */
  private static int id(Value value) {
    return value.integer(1, 0xfffe);
  }
}
