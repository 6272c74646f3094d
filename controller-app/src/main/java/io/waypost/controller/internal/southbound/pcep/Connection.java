package io.waypost.controller.internal.southbound.pcep;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.waypost.controller.internal.control.timing.RateLimiter;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.session.PcepSession;
import io.waypost.pcep.session.SessionConfig;
import io.waypost.pcep.session.SessionListener;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * One router's connection: its record, when to read from it, and what it is told of our load. It
 * starts a {@link PccSession} once the session is up.
 */
final class Connection implements SessionListener {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
  private static final Duration RATE_WINDOW = Duration.ofSeconds(1);

  /** A reason that holds for all sessions at once, and is not worth a line in the log for each. */
  static final String STOPPING = "the controller is stopping";

  /** Completes once the loop and the record have been told of the end. */
  final CompletableFuture<Void> ended = new CompletableFuture<>();

  private final Channel channel;
  private final InetSocketAddress local;
  private final InetSocketAddress remote;
  private final RouterSettings settings;
  private final PeerLog log;
  private final SessionContext context;
  private final int maxRate;
  private final RateLimiter rate;
  private volatile @Nullable PcepSession session;
  private volatile @Nullable PccSession pccSession;
  private boolean congested;
  private boolean throttled;
  private boolean unavailable;
  private boolean overloadSignalled;

  Connection(
      Channel channel,
      InetSocketAddress local,
      InetSocketAddress remote,
      RouterSettings settings,
      PeerLog log,
      SessionContext context) {
    this.channel = channel;
    this.local = local;
    this.remote = remote;
    this.settings = settings;
    this.log = log;
    this.context = context;
    maxRate = context.settings().get(PcepSettings.MAX_RATE);
    rate = new RateLimiter(maxRate, RATE_WINDOW, channel.eventLoop().ticker()::nanoTime);
  }

  void start(SessionConfig config) {
    log.connected(local, remote);
    session = PcepSession.attach(channel, config, this);
    channel.config().setAutoRead(true);
  }

  boolean isUp() {
    return pccSession != null && !ended.isDone();
  }

  /** A router that has rebooted answers this with a reset. Any thread may call. */
  void probe() {
    PcepSession running = session;
    if (running != null) {
      running.send(new Message.Keepalive());
    }
  }

  /** Any thread may call. */
  void close(String reason) {
    PccSession router = pccSession;
    if (router != null) {
      router.close(reason);
    } else {
      // On its own event loop, where it has been started by then.
      channel
          .eventLoop()
          .execute(() -> requireNonNull(session).close(CloseObject.NO_EXPLANATION, reason));
    }
  }

  /** Any thread may call. A session that comes up later finds the role for itself. */
  void roleChanged(Leadership.Role role) {
    channel
        .eventLoop()
        .execute(
            () -> {
              PccSession router = pccSession;
              if (router != null && !router.isClosed()) {
                boolean active = role == Leadership.Role.ACTIVE;
                followRole(active);
                if (!active || context.listener().isObserving()) {
                  router.steppedDown();
                }
                if (active) {
                  router.promoted();
                }
              }
            });
  }

  @Override
  public void up(PcepSession established) {
    session = established;
    var router =
        new PccSession(
            established,
            log,
            remote.getAddress(),
            local.getAddress(),
            settings,
            context,
            () ->
                roleChanged(
                    context.leadership().isActive()
                        ? Leadership.Role.ACTIVE
                        : Leadership.Role.STANDBY));
    pccSession = router;
    OpenObject ours = established.localOpen();
    OpenObject theirs = established.peerOpen();
    log.established(
        OurOpen.sharedWith(theirs),
        new PeerLog.Timers(
            ours.keepalive(), ours.deadTimer(), theirs.keepalive(), theirs.deadTimer()),
        router::details);
    LOG.debug("PCEP session with {} is up", log.peer());
    followRole(context.leadership().isActive());
    context.listener().opened(router);
    if (!theirs.stateful()) {
      log.synchronised();
    }
  }

  @Override
  public void received(PcepSession from, Message message) {
    requireNonNull(pccSession).received(message);
  }

  @Override
  public void readComplete(PcepSession from) {
    PccSession router = requireNonNull(pccSession);
    router.readComplete();
    if (!congested && context.listener().isCongested()) {
      congested = true;
      adjustReading();
      context
          .listener()
          .whenRelieved(
              () ->
                  router.onEventLoop(
                      () -> {
                        congested = false;
                        adjustReading();
                      }));
    }
  }

  @Override
  public void writabilityChanged(PcepSession from) {
    if (from.writable()) {
      requireNonNull(pccSession).scheduleDrain();
    }
  }

  @Override
  public void refused(PcepSession from, ErrorCode code, String reason) {
    log.error("sent PCErr " + code + " for " + reason);
  }

  @Override
  public void wire(PcepSession from, boolean outgoing, byte[] message) {
    log.message(outgoing, message);
    if (!outgoing) {
      countTowardsRate(from);
    }
  }

  /** A router over the rate loses nothing: it is told of overload, and read again in a moment. */
  private void countTowardsRate(PcepSession from) {
    if (rate.trySpend() || throttled) {
      return;
    } else if (pccSession == null) {
      from.close(
          CloseObject.NO_EXPLANATION,
          "more than " + maxRate + " messages a second before the session was up");
      return;
    }
    log.error("more than " + maxRate + " messages a second: signalled overload and paused reading");
    throttled = true;
    adjustReading();
    signalLoad();
    var unused =
        channel
            .eventLoop()
            .schedule(
                () -> {
                  throttled = false;
                  adjustReading();
                  signalLoad();
                },
                RATE_WINDOW.toNanos(),
                TimeUnit.NANOSECONDS);
  }

  private void adjustReading() {
    requireNonNull(session).pauseReading(congested || throttled);
  }

  private void followRole(boolean active) {
    unavailable = !active || !context.listener().takesAnyDelegation(remote.getAddress());
    signalLoad();
  }

  private void signalLoad() {
    if (overloadSignalled != (unavailable || throttled)) {
      overloadSignalled = !overloadSignalled;
      requireNonNull(session)
          .send(
              Message.PcNtf.of(
                  overloadSignalled ? Notification.OVERLOADED : Notification.OVERLOAD_CLEARED));
    }
  }

  @Override
  public void closed(PcepSession from, String reason) {
    try {
      PccSession router = pccSession;
      if (router != null) {
        LOG.atLevel(reason.equals(STOPPING) ? Level.DEBUG : Level.INFO)
            .log("PCEP session with {} closed: {}", log.peer(), reason);
        router.closed();
      }
      log.closed(reason);
    } finally {
      ended.complete(null);
    }
  }
}
