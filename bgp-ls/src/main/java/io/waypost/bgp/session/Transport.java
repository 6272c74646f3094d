package io.waypost.bgp.session;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Java's own sockets, or Linux's where TCP-MD5 needs them. */
final class Transport {
  private final boolean md5;

  Transport(List<Peer> peers) throws IOException {
    md5 = peers.stream().anyMatch(peer -> peer.md5Key() != null);
    if (md5 && !Epoll.isAvailable()) {
      throw new IOException(
          "TCP-MD5 needs Linux and Netty's native transport, which did not load: "
              + Epoll.unavailabilityCause());
    }
  }

  EventLoopGroup newThread() {
    return new MultiThreadIoEventLoopGroup(
        1,
        new DefaultThreadFactory("bgp", true),
        md5 ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
  }

  Class<? extends ServerChannel> serverChannel() {
    return md5 ? EpollServerSocketChannel.class : NioServerSocketChannel.class;
  }

  Class<? extends Channel> clientChannel() {
    return md5 ? EpollSocketChannel.class : NioSocketChannel.class;
  }

  /**
   * Sets the peers' keys on a socket that is not yet bound. This is no bootstrap option, because
   * Netty only logs an option that fails, and the session would then run unprotected.
   */
  static void sign(Channel channel, Collection<Peer> peers) throws IOException {
    Map<InetAddress, byte[]> keys = new HashMap<>();
    for (Peer peer : peers) {
      if (peer.md5Key() != null) {
        keys.put(peer.address(), peer.md5Key().getBytes(StandardCharsets.UTF_8));
      }
    }
    try {
      if (!keys.isEmpty() && !channel.config().setOption(EpollChannelOption.TCP_MD5SIG, keys)) {
        throw new IOException("this socket cannot do TCP-MD5");
      }
    } catch (ChannelException e) {
      throw new IOException("the kernel refused the TCP-MD5 key: " + e.getMessage(), e);
    }
  }
}
