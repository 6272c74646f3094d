package io.waypost.pcep;

import java.util.List;

/**
 * Turns one whole message into bytes and back. Decoding is tolerant: unknown objects, TLVs and
 * subobjects are kept as bytes, and {@link Grammar} says afterwards what is missing or damaged.
 */
public final class PcepCodec {
  public static final int HEADER_LENGTH = 4;
  public static final int MAX_LENGTH = 0xffff;

  static final int VERSION = 1;

  private PcepCodec() {}

  public static Message decode(byte[] message) throws PcepException {
    var in = new WireReader(message, 0, message.length);
    try {
      if (message.length < HEADER_LENGTH) {
        throw new Damage(message.length + " bytes are less than a message header");
      }
      int version = in.u8() >> 5;
      if (version != VERSION) {
        throw new Damage(
            ErrorCode.VERSION_NOT_SUPPORTED, "version " + version + " is not PCEP version 1");
      }
      int type = in.u8();
      int length = in.u16();
      if (length != message.length) {
        throw new Damage("the header says " + length + " bytes, but there are " + message.length);
      }
      // Nothing is known of an unassigned type's body, not even that it consists of objects.
      return assemble(type, type < 1 || type > 13 ? List.of() : in.list(ObjectCodec::read));
    } catch (Damage damage) {
      throw new PcepException(damage.code, damage.reason);
    }
  }

  /**
   * Encodes a message as it is given.
   *
   * @throws IllegalArgumentException if a value does not fit its field, or the whole exceeds {@link
   *     #MAX_LENGTH}
   */
  public static byte[] encode(Message message) {
    WireWriter out = new WireWriter().u8(VERSION << 5).u8(message.type()).zeros(2);
    for (Entry entry : message.entries()) {
      for (PcepObject object : entry.objects()) {
        ObjectCodec.write(object, out);
      }
    }
    if (out.size() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a message of " + out.size() + " bytes exceeds PCEP's limit of " + MAX_LENGTH);
    }
    out.set(2, 2, out.size());
    return out.toArray();
  }

  private static Message assemble(int type, List<PcepObject> objects) {
    return switch (type) {
      case 1 -> new Message.Open(Grouping.whole(objects));
      case 2 -> new Message.Keepalive();
      case 3 -> new Message.PcReq(Grouping.byRequest(objects));
      case 4 -> new Message.PcRep(Grouping.byRequest(objects));
      case 5 -> new Message.PcNtf(Grouping.bySubject(objects));
      case 6 -> new Message.PcErr(Grouping.bySubject(objects));
      case 7 -> new Message.Close(Grouping.whole(objects));
      case 10 -> new Message.PcRpt(Grouping.byLsp(objects));
      case 11 -> new Message.PcUpd(Grouping.byLsp(objects));
      case 12 -> new Message.PcInitiate(Grouping.byLsp(objects));
      case 13 -> new Message.StartTls();
      default -> new Message.Other(type, Grouping.whole(objects));
    };
  }
}
