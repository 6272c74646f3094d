package io.waypost.pcep.session;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.waypost.pcep.PcepCodec;
import java.util.List;

/** Cuts the stream into whole messages, as arrays, by the length in their header. */
final class Framer extends ByteToMessageDecoder {
  private boolean lost;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (lost) {
      in.skipBytes(in.readableBytes());
    }
    if (in.readableBytes() < PcepCodec.HEADER_LENGTH) {
      return;
    }
    int length = in.getUnsignedShort(in.readerIndex() + 2);
    // After a header that is not PCEP no boundary can be trusted. The codec will say what is wrong.
    lost = in.getUnsignedByte(in.readerIndex()) >> 5 != 1 || length < PcepCodec.HEADER_LENGTH;
    int size = lost ? PcepCodec.HEADER_LENGTH : length;
    if (in.readableBytes() >= size) {
      byte[] message = new byte[size];
      in.readBytes(message);
      out.add(message);
    }
  }
}
