package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Hop;
import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A hop of {@code via} as JSON. A bare name or address is a loose hop. */
final class HopForm {
  static final FieldType<Hop> TYPE =
      FieldType.of(
          HopForm::read,
          HopForm::load,
          HopForm::write,
          """
      type: [string, object],
      properties: {
        node: {type: string}, link: {type: string}, address: {type: string},
        interfaceId: {type: integer, description: "With a router ID as `address`, an unnumbered interface."},
        strict: {type: boolean, default: false}}
      """);

  private static Hop read(Value value) {
    if (value.json().isObject()) {
      value.object("node", "link", "address", "interfaceId", "strict", "loose");
      if (Stream.of("node", "link", "address").filter(f -> value.get(f).isPresent()).count() != 1) {
        throw value.malformed("a hop has one of node, link and address");
      } else if (value.get("strict").or(!isLoose(value), Value::truth) == isLoose(value)) {
        throw value.impossible("a hop is either strict or loose");
      }
    }
    return load(value);
  }

  private static boolean isLoose(Value hop) {
    return hop.get("loose").or(!hop.get("strict").or(false, Value::truth), Value::truth);
  }

  private static Hop load(Value value) {
    if (!value.json().isObject()) {
      Optional<InetAddress> address = Addresses.parse(value.text());
      return address.isPresent()
          ? new Hop.AtAddress(address.get(), true)
          : new Hop.AtNode(value.text(), true);
    }
    boolean loose = isLoose(value);
    if (value.get("interfaceId").isPresent()) {
      return new Hop.Unnumbered(
          CommonFields.address(value.get("address")),
          CommonFields.unsigned(value.get("interfaceId")),
          loose);
    }
    if (value.get("address").isPresent()) {
      return new Hop.AtAddress(CommonFields.address(value.get("address")), loose);
    }
    return value.get("node").isPresent()
        ? new Hop.AtNode(value.get("node").text(), loose)
        : new Hop.OverLink(value.get("link").text(), loose);
  }

  private static JsonNode write(Hop hop) {
    ObjectNode json = Json.object();
    if (hop instanceof Hop.AtNode at) {
      if (hop.loose() && Addresses.parse(at.node()).isEmpty()) {
        return json.stringNode(at.node());
      }
      json.put("node", at.node());
    } else if (hop instanceof Hop.OverLink over) {
      json.put("link", over.link());
    } else if (hop instanceof Hop.AtAddress at) {
      if (hop.loose()) {
        return json.stringNode(Addresses.format(at.address()));
      }
      json.put("address", Addresses.format(at.address()));
    } else if (hop instanceof Hop.Unnumbered at) {
      json.put("address", Addresses.format(at.routerId())).put("interfaceId", at.interfaceId());
    }
    CommonFields.putIfTrue(json, "strict", !hop.loose());
    return json;
  }
}
