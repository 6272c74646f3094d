package io.waypost.controller.internal.southbound.pcep;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.ssl.SslHandler;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.southbound.pcep.objects.AttributeWriter;
import io.waypost.controller.internal.southbound.pcep.objects.ConstraintReader;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.controller.internal.southbound.pcep.objects.PccProfile;
import io.waypost.controller.internal.southbound.pcep.objects.ReplyWriter;
import io.waypost.controller.internal.southbound.pcep.objects.ReportReader;
import io.waypost.controller.internal.southbound.pcep.objects.ReportedList;
import io.waypost.controller.internal.southbound.pcep.objects.ReportedLsps;
import io.waypost.controller.internal.southbound.pcep.objects.Unacceptable;
import io.waypost.controller.internal.southbound.pcep.objects.Unsendable;
import io.waypost.controller.internal.southbound.pcep.objects.UpdateWriter;
import io.waypost.controller.internal.southbound.pcep.settings.Fingerprints;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.engine.path.Bounds;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.UnknownObject;
import io.waypost.pcep.session.PcepSession;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An established session, as the loop sees it. Apart from {@link RouterSession}'s methods, all of
 * it runs on the channel's event loop.
 */
final class PccSession implements RouterSession {
  private static final Logger LOG = LoggerFactory.getLogger(PccSession.class);

  /** Messages that wait for a router which does not read. Beyond this it gets a fresh start. */
  private static final int MAX_QUEUED = 500_000;

  private static final int MESSAGES_PER_WRITE = 64;

  /** After so many messages the other sessions of the event loop get their turn. */
  private static final int WRITES_PER_TURN = 16;

  final Wire wire;
  final PccProfile pcc;
  final RouterListener listener;
  final ReportedLsps lsps = new ReportedLsps();
  final SentUpdates sent = new SentUpdates();
  final SegmentLists lists = new SegmentLists(this);
  final UpdateWriter updates;
  final TreeLsps trees;

  private final PcepSession session;
  private final Runnable followMode;
  private final PeerLog log;
  private final RouterInfo info;
  private final SessionContext context;
  private final AttributeWriter attributes;
  private final Reports reports;
  private final Requests requests;
  private final TreeRequests treeRequests;
  private final Queue<PceMessage> queue = new ConcurrentLinkedQueue<>();
  private final AtomicInteger queued = new AtomicInteger();
  private final AtomicBoolean draining = new AtomicBoolean();
  private final Set<Integer> unknownObjects = new HashSet<>();
  private boolean closedByUs;

  PccSession(
      PcepSession session,
      PeerLog log,
      InetAddress peer,
      InetAddress us,
      RouterSettings own,
      SessionContext context,
      Runnable followMode) {
    this.followMode = followMode;
    this.session = session;
    this.log = log;
    this.context = context;
    Settings settings = context.settings();
    listener = context.listener();
    wire = new Wire(session, log);
    pcc = PccProfile.of(session.peerOpen(), own);
    info = PccProfile.info(peer, session.peerOpen(), own, settings);
    attributes = new AttributeWriter(pcc);
    PathProfile profile = context.profile();
    updates =
        new UpdateWriter(
            info,
            pcc,
            lsps,
            attributes,
            profile != null && profile.isOfferedBy(session.peerOpen()) ? profile : null,
            settings.get(ServeSettings.ASN),
            us);
    var constraints =
        new ConstraintReader(context.topology(), context.bandwidthPolicy(), pcc.hopsCountRouters());
    trees = new TreeLsps(session.peerOpen());
    treeRequests = new TreeRequests(wire, constraints, query -> listener.askedTree(this, query));
    reports =
        new Reports(
            this,
            new ReportReader(constraints, profile, context.hasProfile(), lsps),
            requireNonNullElse(own.maxLsps(), settings.get(PcepSettings.MAX_LSPS)));
    requests =
        new Requests(
            wire,
            this::ask,
            id -> listener.cancelled(this, id),
            constraints,
            context,
            new ReplyWriter(updates, attributes, us));
  }

  @Override
  public RouterInfo info() {
    return info;
  }

  @Override
  public void modeChanged() {
    followMode.run();
  }

  @Override
  public boolean takesTrees() {
    return trees.takesUpdates();
  }

  @Override
  public void send(PceMessage outgoing) {
    if (isClosed()) {
      return;
    }
    queue.add(outgoing);
    if (queued.incrementAndGet() == MAX_QUEUED) {
      close("the router has fallen " + MAX_QUEUED + " messages behind");
    }
    scheduleDrain();
  }

  @Override
  public void close(String reason) {
    onEventLoop(
        () -> {
          closedByUs = true;
          session.close(CloseObject.NO_EXPLANATION, reason);
        });
  }

  void onEventLoop(Runnable action) {
    try {
      session.channel().eventLoop().execute(action);
    } catch (RejectedExecutionException stopping) {
      LOG.debug("The session with {} ended with the controller", log.peer(), stopping);
    }
  }

  boolean isClosed() {
    return session.state() == PcepSession.State.CLOSED;
  }

  /** What the API shows beside the fields that all sessions have. */
  Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("dialect", pcc.dialect());
    details.put("bindingTlv", pcc.bindingTlv(lsps));
    details.put("frrSafeguards", pcc.frr());
    details.put("tls", session.channel().pipeline().get(SslHandler.class) != null);
    Pceps.certificateOf(session.channel())
        .ifPresent(
            certificate -> {
              details.put("tlsFingerprint", Fingerprints.of(certificate));
              details.put("tlsSubject", certificate.getSubjectX500Principal().getName());
            });
    details.put("lsps", lsps.size());
    Optional.of(info.msd())
        .filter(msd -> msd != Bounds.UNBOUNDED)
        .ifPresent(msd -> details.put("msd", msd));
    Optional.ofNullable(info.speakerId()).ifPresent(id -> details.put("speakerId", id));
    return details;
  }

  void received(Message message) {
    List<Entry> entries = message.entries().stream().map(this::learnFrom).toList();
    boolean active = context.leadership().isActive();
    if (message instanceof Message.PcRpt) {
      reports.received(entries, active);
    } else if (message instanceof Message.PcReq && active && !listener.isObserving()) {
      requests.received(treeRequests.take(entries));
    } else if (message instanceof Message.PcReq) {
      requests.decline(entries);
    } else if (message instanceof Message.PcErr error) {
      reports.error(error);
    } else if (message instanceof Message.PcNtf) {
      entries.forEach(this::notified);
    } else {
      wire.refuse(
          Entry.of(),
          new Unacceptable(
              ErrorCode.CAPABILITY_NOT_SUPPORTED,
              "a " + Message.nameOf(message.type()) + ", which only a PCE sends"));
    }
  }

  /**
   * Each kind of unknown object is shown once with its bytes, so that a private one can be
   * identified.
   */
  private Entry learnFrom(Entry entry) {
    PathProfile profile = context.profile();
    for (PcepObject object : entry.objects()) {
      if (object.body() instanceof UnknownObject unknown
          && (profile == null || unknown.objectClass() != profile.objectClass())
          && unknownObjects.size() < 16
          && unknownObjects.add(unknown.objectClass() << 4 | unknown.objectType())) {
        String text =
            "unknown object of class %d, type %d: %.256s"
                .formatted(unknown.objectClass(), unknown.objectType(), unknown.content());
        LOG.info("Router {} sent an {}", log.peer(), text);
        wire.note("stepped over an " + text);
      }
    }
    return attributes.learnFrom(entry);
  }

  private void notified(Entry entry) {
    if (entry.all(Notification.class).stream().anyMatch(Notification.PCC_CANCELS::is)) {
      for (Rp rp : entry.all(Rp.class)) {
        treeRequests.cancel(rp.requestId());
        if (requests.cancel(rp.requestId())) {
          listener.cancelled(this, rp.requestId());
        }
      }
    }
  }

  private void ask(List<PathQuery> queries) {
    reports.flush();
    listener.asked(this, queries);
  }

  void readComplete() {
    reports.flush();
  }

  void synchronised() {
    listener.synchronised(this);
    log.synchronised();
  }

  void answered(long srpId) {
    String lsp = sent.answered(srpId);
    if (lsp != null) {
      context.holdDown().answered(info.address(), lsp);
    }
  }

  void promoted() {
    reports.promoted();
  }

  void steppedDown() {
    requests.decline(treeRequests.abandon());
    requests.declineAll().forEach(id -> listener.cancelled(this, id));
  }

  /** RFC 8231 section 5.6. */
  void closeOverLimit(String reason) {
    closedByUs = true;
    session.send(Message.PcNtf.of(Notification.RESOURCE_LIMIT_EXCEEDED));
    session.close(CloseObject.NO_EXPLANATION, reason);
  }

  void closed() {
    queue.clear();
    requests.stopSyncTimer();
    if (!closedByUs) {
      sent.suspect(wire.nanoTime())
          .ifPresent(lsp -> context.holdDown().lostAfter(info.address(), lsp));
    }
    reports.flush();
    listener.closed(this);
  }

  void scheduleDrain() {
    if (draining.compareAndSet(false, true)) {
      onEventLoop(this::drain);
    }
  }

  /** Messages are encoded only when the socket has room, so the lease is checked last. */
  private void drain() {
    draining.set(false);
    for (int writes = 0; !queue.isEmpty() && session.writable() && !isClosed(); writes++) {
      if (writes == WRITES_PER_TURN) {
        scheduleDrain();
        return;
      }
      List<Message> messages = new ArrayList<>();
      List<Message> harmless = new ArrayList<>(0);
      for (int i = 0; i < MESSAGES_PER_WRITE && !queue.isEmpty(); i++) {
        PceMessage outgoing = queue.remove();
        queued.decrementAndGet();
        boolean always = outgoing instanceof PceMessage.ReturnDelegation;
        Message message = always || context.leadership().isActive() ? write(outgoing) : null;
        if (message != null) {
          messages.add(message);
          if (always) {
            harmless.add(message);
          }
        }
      }
      transmit(context.leadership().isActive() ? messages : harmless);
    }
  }

  /** One message that cannot be encoded must not take the others along. */
  private void transmit(List<Message> messages) {
    try {
      session.send(messages);
    } catch (IllegalArgumentException e) {
      if (messages.size() > 1) {
        messages.forEach(message -> transmit(List.of(message)));
        return;
      }
      Srp srp = messages.get(0).entries().get(0).first(Srp.class);
      notSent(srp == null ? 0 : srp.srpId(), new Unsendable(String.valueOf(e.getMessage())));
    }
  }

  private @Nullable Message write(PceMessage outgoing) {
    if (outgoing instanceof PceMessage.Reply reply) {
      return requests.reply(reply);
    } else if (outgoing instanceof PceMessage.NoPath noPath) {
      return requests.noPath(noPath);
    } else if (outgoing instanceof PceMessage.ReturnDelegation back) {
      if (!lists.standsForItsLsp(back.plspId())) {
        return null;
      }
      return trees.knows(back.plspId())
          ? trees.returnDelegation(back)
          : updates.returnDelegation(
              new PceMessage.ReturnDelegation(
                  back.srpId(), ReportedList.plspIdOf(back.plspId()), back.type()));
    } else if (outgoing instanceof PceMessage.TreeReply reply) {
      return treeRequests.reply(reply);
    } else if (outgoing instanceof PceMessage.Tree tree) {
      return tracked(tree.srpId(), tree.name(), () -> trees.write(tree));
    }
    var message = (PceMessage.Numbered) outgoing;
    String name =
        message instanceof PceMessage.Create create ? create.name() : nameOf(message.plspId());
    return lists.gather(message)
        ? null
        : tracked(message.srpId(), name, () -> updates.write(message));
  }

  /** For a message that was gathered from several. */
  void sendNow(long srpId, String lsp, Supplier<Message> writer) {
    Message message =
        isClosed() || !context.leadership().isActive() ? null : tracked(srpId, lsp, writer);
    if (message != null) {
      transmit(List.of(message));
    }
  }

  private @Nullable Message tracked(long srpId, String lsp, Supplier<Message> writer) {
    try {
      context.holdDown().requireClear(info.address(), lsp);
      Message message = writer.get();
      sent.sent(srpId, lsp, wire.nanoTime());
      return message;
    } catch (Unsendable e) {
      notSent(srpId, e);
    } catch (IllegalArgumentException outOfRange) {
      notSent(srpId, new Unsendable(String.valueOf(outOfRange.getMessage())));
    }
    return null;
  }

  private void notSent(long srpId, Unsendable why) {
    sent.answered(srpId);
    wire.note("a message was " + why.rejection.message());
    if (srpId != 0) {
      reports.refused(srpId, why.rejection);
    }
  }

  private String nameOf(int plspId) {
    Report last = lsps.last(plspId);
    return last == null || last.name() == null ? "PLSP-ID " + plspId : last.name();
  }
}
