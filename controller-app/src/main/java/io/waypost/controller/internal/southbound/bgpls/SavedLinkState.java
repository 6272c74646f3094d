package io.waypost.controller.internal.southbound.bgpls;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.rib.LinkStateRib.Change;
import io.waypost.db.internal.WriteBehind;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The link-state table in the database. It is stored as it was on the wire, which the RFCs keep
 * readable for ever, and from which a later release may learn more than this one did.
 */
final class SavedLinkState {
  private static final Logger log = LoggerFactory.getLogger(SavedLinkState.class);

  /** The BGP-LS attribute, under the NLRI as its key, both in Base64. */
  record Row(@JsonIgnore LinkStateAttribute value) {
    @JsonCreator
    static Row of(@JsonProperty("attribute") byte[] bytes) {
      return new Row(LinkStateAttribute.of(bytes));
    }

    /** Copied only as it is written, since a whole table may be waiting. */
    @JsonProperty("attribute")
    byte[] attribute() {
      return value.toByteArray();
    }
  }

  private final WriteBehind.Table<Row> table;
  private final AtomicBoolean lost = new AtomicBoolean();

  SavedLinkState(WriteBehind writeBehind) {
    table = writeBehind.table("link-state", Row.class);
    writeBehind.whenReplaced(() -> lost.set(true));
  }

  /** Whether the database has lost the table since the last call. */
  boolean wasLost() {
    return lost.getAndSet(false);
  }

  void load(BiConsumer<LinkStateNlri, LinkStateAttribute> object) {
    table.load(
        (key, row) -> {
          try {
            object.accept(LinkStateNlri.of(Base64.getDecoder().decode(key)), row.value());
          } catch (IllegalArgumentException e) {
            log.warn("Dropping a saved link-state object: {}", e.getMessage());
            table.remove(key);
          }
        });
  }

  void record(Change change) {
    String key = Base64.getEncoder().encodeToString(change.nlri().toByteArray());
    LinkStateAttribute attribute = change.after();
    if (attribute == null) {
      table.remove(key);
    } else {
      table.put(key, new Row(attribute));
    }
  }
}
