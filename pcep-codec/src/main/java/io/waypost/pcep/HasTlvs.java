package io.waypost.pcep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object or TLV that carries TLVs. */
public interface HasTlvs {
  List<Tlv> tlvs();

  /** The first TLV of a kind. */
  default <T extends Tlv> @Nullable T tlv(Class<T> kind) {
    List<Tlv> tlvs = tlvs();
    for (int i = 0; i < tlvs.size(); i++) {
      if (kind.isInstance(tlvs.get(i))) {
        return kind.cast(tlvs.get(i));
      }
    }
    return null;
  }
}
