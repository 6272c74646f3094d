package io.waypost.lab.internal;

import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.waypost.engine.topology.Addresses;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.session.PcepSession;
import io.waypost.pcep.session.SessionConfig;
import io.waypost.pcep.session.SessionListener;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A PCE that a test plays by hand, for one router. */
final class ScriptedController implements SessionListener, AutoCloseable {
  private final EventLoopGroup thread =
      new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
  private final BlockingQueue<Entry> inbox = new LinkedBlockingQueue<>();
  private final Channel server;
  private volatile PcepSession session;

  ScriptedController() {
    var open = OpenObject.of(30, 120, 1, new Tlv.StatefulCapability(5));
    server =
        new ServerBootstrap()
            .group(thread)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    PcepSession.attach(channel, SessionConfig.of(open), ScriptedController.this);
                  }
                })
            .bind(Addresses.of("127.0.0.1"), 0)
            .syncUninterruptibly()
            .channel();
  }

  InetSocketAddress address() {
    return (InetSocketAddress) server.localAddress();
  }

  void send(Message message) {
    session.send(message);
  }

  /** The next report, request or error. */
  Entry next() throws InterruptedException {
    return requireNonNull(inbox.poll(60, TimeUnit.SECONDS), "the router said nothing");
  }

  /** The reports up to the end of synchronisation. */
  List<Entry> synchronisation() throws InterruptedException {
    List<Entry> reports = new ArrayList<>();
    for (Entry entry = next(); entry.get(Lsp.class).plspId() != 0; entry = next()) {
      reports.add(entry);
    }
    return reports;
  }

  @Override
  public void up(PcepSession established) {
    session = established;
  }

  @Override
  public void received(PcepSession from, Message message) {
    inbox.addAll(message.entries());
  }

  @Override
  public void closed(PcepSession ended, String reason) {}

  @Override
  public void close() {
    thread.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
