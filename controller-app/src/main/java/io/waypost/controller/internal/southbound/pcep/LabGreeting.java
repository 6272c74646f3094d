package io.waypost.controller.internal.southbound.pcep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.waypost.engine.topology.Addresses;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * For the demo where 127.0.0.1 is the only loopback address, as on macOS: looks at a router's Open,
 * in which an emulated one names the address that it stands for.
 */
public final class LabGreeting extends ByteToMessageDecoder {
  static final InetAddress SHARED_ADDRESS = Addresses.of("127.0.0.1");

  private static final String PREFIX = "waypost-lab:";

  private final Consumer<InetAddress> named;
  private boolean told;

  LabGreeting(Consumer<InetAddress> named) {
    this.named = named;
  }

  /** Passes all that was read to the session, which has been attached behind it. */
  static void handOver(Channel channel) {
    if (channel.pipeline().get(LabGreeting.class) != null) {
      channel.pipeline().remove(LabGreeting.class);
    }
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (told) {
      context.channel().config().setAutoRead(false);
    } else if (in.readableBytes() >= PcepCodec.HEADER_LENGTH
        && in.readableBytes() >= in.getUnsignedShort(in.readerIndex() + 2)) {
      told = true;
      named.accept(
          addressIn(
              ByteBufUtil.getBytes(
                  in, in.readerIndex(), in.getUnsignedShort(in.readerIndex() + 2))));
    }
  }

  private static InetAddress addressIn(byte[] first) {
    try {
      return PcepCodec.decode(first).entries().stream()
          .flatMap(entry -> entry.all(OpenObject.class).stream())
          .map(open -> open.tlv(Tlv.SpeakerEntityId.class))
          .filter(Objects::nonNull)
          .map(speaker -> new String(speaker.id().toArray(), UTF_8))
          .filter(id -> id.startsWith(PREFIX))
          .flatMap(id -> Addresses.parse(id.substring(PREFIX.length())).stream())
          .findFirst()
          .orElse(SHARED_ADDRESS);
    } catch (PcepException notOurs) {
      return SHARED_ADDRESS;
    }
  }
}
