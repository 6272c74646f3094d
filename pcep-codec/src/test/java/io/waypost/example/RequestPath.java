package io.waypost.example;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.session.PcepSession;
import io.waypost.pcep.session.SessionConfig;
import io.waypost.pcep.session.SessionListener;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A PCC asks a PCE for a path over loopback: Open, PCReq, PCRep and Close (RFC 5440). */
public final class RequestPath {
  private RequestPath() {}

  public static void main(String[] arguments) throws Exception {
    var ends =
        new EndPoints(InetAddress.getByName("192.0.2.1"), InetAddress.getByName("192.0.2.9"));
    var pce = new Pce();
    var threads = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try {
      Channel server =
          new ServerBootstrap()
              .group(threads)
              .channel(NioServerSocketChannel.class)
              .childHandler(session(pce))
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      new Bootstrap()
          .group(threads)
          .channel(NioSocketChannel.class)
          .handler(session(new Pcc(ends)))
          .connect(server.localAddress())
          .sync();
      pce.ended.get(30, TimeUnit.SECONDS);
    } finally {
      threads.shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
    }
  }

  private static ChannelInitializer<Channel> session(SessionListener listener) {
    OpenObject open = OpenObject.of(/* keepalive= */ 30, /* deadTimer= */ 120, /* sessionId= */ 1);
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        PcepSession.attach(channel, SessionConfig.of(open), listener);
      }
    };
  }

  /** Answers each request with one strict hop to its destination. */
  private static final class Pce implements SessionListener {
    final CompletableFuture<String> ended = new CompletableFuture<>();

    @Override
    public void up(PcepSession session) {
      System.out.println("PCE: session up, keepalive " + session.peerOpen().keepalive() + " s");
    }

    @Override
    public void received(PcepSession session, Message message) {
      if (message instanceof Message.PcReq) {
        for (Entry request : message.entries()) {
          InetAddress destination = request.get(EndPoints.class).destination();
          System.out.println("PCE: request for " + destination.getHostAddress());
          var path = new Route.Ero(List.of(Hop.Prefix.strict(destination)));
          session.send(Message.PcRep.of(Entry.of(request.get(Rp.class), path)));
        }
      }
    }

    @Override
    public void closed(PcepSession session, String reason) {
      ended.complete(reason);
    }
  }

  private record Pcc(EndPoints ends) implements SessionListener {
    @Override
    public void up(PcepSession session) {
      Rp parameters = Rp.of(/* flags= */ 0, /* requestId= */ 1, Tlv.SetupType.RSVP_TE);
      session.send(Message.PcReq.of(Entry.of(parameters, ends)));
    }

    @Override
    public void received(PcepSession session, Message message) {
      if (message instanceof Message.PcRep) {
        for (Hop hop : message.entries().get(0).get(Route.Ero.class).hops()) {
          if (hop instanceof Hop.Prefix prefix) {
            System.out.println("PCC: hop " + prefix.address().getHostAddress());
          }
        }
        session.close(CloseObject.NO_EXPLANATION, "done");
      }
    }

    @Override
    public void closed(PcepSession session, String reason) {
      System.out.println("PCC: session closed");
    }
  }
}
