package io.waypost.pcep.session;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;

/** Turns a channel's events into the state machine's. */
final class SessionHandler extends ChannelInboundHandlerAdapter {
  private final StateMachine machine;

  SessionHandler(StateMachine machine) {
    this.machine = machine;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    if (context.channel().isActive()) {
      machine.connected();
    }
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    machine.connected();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    machine.received((byte[]) message);
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    machine.readComplete();
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    machine.writabilityChanged();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    machine.failed(cause);
  }

  /** Unlike channelInactive, this also comes when the connection was never made. */
  @Override
  public void channelUnregistered(ChannelHandlerContext context) {
    machine.disconnected();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    machine.disconnected();
  }
}
