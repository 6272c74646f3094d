package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpException;
import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.RouteRefresh;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Family;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.PathAttributes;
import io.waypost.bgp.Route;
import io.waypost.bgp.Sid;
import io.waypost.controller.internal.southbound.session.MessageDecoder;
import io.waypost.controller.internal.southbound.session.RecordJson;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Shows BGP messages as JSON values. */
public final class BgpDecoder implements MessageDecoder {
  @Override
  public Map<String, Object> decode(byte[] bytes) {
    BgpMessage message;
    try {
      // A stream may hold one side only, or begin after the OPENs, so the format is worked out
      // from each message.
      message = BgpCodec.decode(bytes);
    } catch (BgpException e) {
      return Map.of("error", e.getMessage() + ": " + e.notification().meaning());
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", type(message));
    json.put("length", bytes.length);
    ((Map<?, ?>) show(message)).forEach((name, value) -> json.put(name.toString(), value));
    json.remove("kind");
    return json;
  }

  private static String type(BgpMessage message) {
    if (message instanceof EndOfRib) {
      return "UPDATE";
    }
    return message instanceof RouteRefresh
        ? "ROUTE-REFRESH"
        : message.getClass().getSimpleName().toUpperCase(Locale.ROOT);
  }

  private static Object show(Object value) {
    return RecordJson.of(value, BgpDecoder::amend);
  }

  private static void amend(Record record, Map<String, Object> fields) {
    if (record instanceof Route route) {
      fields.clear();
      Object object = route.nlri() instanceof LinkStateNlri nlri ? nlri.object() : route.nlri();
      ((Map<?, ?>) show(object)).forEach((name, value) -> fields.put(name.toString(), value));
      if (route.pathId() != 0) {
        fields.put("pathId", route.pathId());
      }
    } else if (record instanceof PathAttributes attributes && attributes.linkState() != null) {
      fields.put("linkState", show(attributes.linkState().tlvs()));
    } else if (record instanceof LinkStateTlv tlv) {
      fields.remove("type");
      fields.put("tlv", tlv.type());
      if (tlv instanceof LinkTlv.PeerSid sid) {
        fields.put("kind", "PeerSid");
        fields.put("to", RecordJson.of(sid.kind()));
      }
    } else if (record instanceof Sid sid) {
      fields.clear();
      fields.put(sid.isLabel() ? "label" : "index", sid.value());
    } else if (record instanceof Update update) {
      amend(update, fields);
    } else if (record instanceof EndOfRib) {
      fields.put("endOfRib", true);
    } else if (record instanceof Notification notification) {
      fields.put("meaning", notification.meaning());
    } else if (record instanceof Family family) {
      fields.put("name", family.toString());
    } else if (record instanceof LinkStateObject.Prefix prefix) {
      fields.put("prefix", prefix.prefix().toString());
    }
  }

  private static void amend(Update update, Map<String, Object> fields) {
    if (update.attributes().equals(PathAttributes.NONE)) {
      fields.remove("attributes");
    }
    // The session would go on, but part of the message is lost.
    if (!update.faults().isEmpty()) {
      fields.put("error", update.faults().get(0).toString());
    }
  }
}
