package io.waypost.controller.internal.bgpls;

import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.rib.LinkStateRib.Change;
import io.waypost.db.internal.WriteBehind;
import java.util.Base64;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The link-state table in the database. It is stored as it was on the wire, which the RFCs keep
 * readable for ever, and from which a later release may learn more than this one did.
 */
final class SavedLinkState {
  private static final Logger log = LoggerFactory.getLogger(SavedLinkState.class);

  /** An index entry cannot be much longer. No router's NLRI comes near it. */
  private static final int MAX_NLRI_BYTES = 1_024;

  /** The BGP-LS attribute, under the NLRI in Base64 as its key. */
  @SuppressWarnings("ArrayRecordComponent") // It is only written and read, never compared.
  record Row(byte[] attribute) {}

  private final WriteBehind.Table<Row> table;

  SavedLinkState(WriteBehind writeBehind) {
    table = writeBehind.table("link-state", Row.class);
  }

  void load(BiConsumer<LinkStateNlri, LinkStateAttribute> object) {
    table.load(
        (key, row) -> {
          try {
            object.accept(
                LinkStateNlri.of(Base64.getDecoder().decode(key)),
                LinkStateAttribute.of(row.attribute()));
          } catch (IllegalArgumentException e) {
            log.warn("Dropping a saved link-state object: {}", e.getMessage());
            table.remove(key);
          }
        });
  }

  void record(Change change) {
    byte[] nlri = change.nlri().toByteArray();
    if (nlri.length > MAX_NLRI_BYTES) {
      return;
    }
    String key = Base64.getEncoder().encodeToString(nlri);
    LinkStateAttribute attribute = change.after();
    if (attribute == null) {
      table.remove(key);
    } else {
      table.put(key, new Row(attribute.toByteArray()));
    }
  }
}
