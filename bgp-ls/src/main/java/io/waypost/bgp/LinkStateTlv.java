package io.waypost.bgp;

/** A TLV of the BGP-LS attribute. Flags are as on the wire: their meaning depends on the IGP. */
public sealed interface LinkStateTlv
    permits NodeTlv, LinkTlv, PrefixTlv, Srv6Tlv, LinkStateTlv.Unknown, LinkStateTlv.Unreadable {
  /** The code point. */
  int type();

  /** A TLV of a type that the codec does not know. */
  record Unknown(int type, Octets value) implements LinkStateTlv {}

  /** A TLV of a known type whose value does not have that type's form. */
  record Unreadable(int type, Octets value, String reason) implements LinkStateTlv {}
}
