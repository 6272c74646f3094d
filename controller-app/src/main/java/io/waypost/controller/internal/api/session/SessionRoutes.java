package io.waypost.controller.internal.api.session;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.StatusCounts;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.southbound.decode.Decoders;
import io.waypost.controller.internal.southbound.decode.PcapWriter;
import io.waypost.controller.internal.southbound.pcep.PcepServer;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.controller.internal.southbound.session.MessageDecoder;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.RefusedPeer;
import io.waypost.controller.internal.southbound.session.SessionState;
import io.waypost.controller.internal.southbound.session.Sessions;
import io.waypost.engine.topology.Addresses;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
record SessionRoutes(Sessions sessions, PcepServer pcep) implements StatusCounts {
  private static final MediaType PCAP = MediaType.parseMediaType("application/vnd.tcpdump.pcap");

  /**
   * A peer's session in one protocol. The counters run over all its connections.
   *
   * @param dialect for PCEP
   */
  record SessionView(
      Protocol protocol,
      String peer,
      @Nullable Dialect dialect,
      @JsonUnwrapped PeerLog.Snapshot snapshot) {
    static SessionView of(PeerLog log) {
      PeerLog.Snapshot now = log.snapshot();
      Dialect dialect = now.details().remove("dialect") instanceof Dialect given ? given : null;
      return new SessionView(log.protocol(), log.peer(), dialect, now);
    }
  }

  enum MessageDirection {
    IN,
    OUT
  }

  record MessageView(
      Instant time, MessageDirection direction, Map<String, Object> message, String hex) {}

  private static final Listing<PeerLog, SessionView> LISTING =
      Listing.of(SessionView.class, SessionView::of)
          .filter("protocol", PeerLog::protocol)
          .search(log -> List.of(log.peer()))
          .filter("peer", PeerLog::peer)
          .filter("state", PeerLog::state);

  @Override
  public Map<String, ?> counts() {
    return Map.of(
        "pcepSessions", established(Protocol.PCEP), "bgpSessions", established(Protocol.BGP));
  }

  private int established(Protocol protocol) {
    return sessions.count(protocol, SessionState.UP)
        + sessions.count(protocol, SessionState.SYNCING);
  }

  @GetMapping("/sessions")
  @Requires(Role.VIEWER)
  @Operation(
      summary = "The PCEP and BGP peers, with their state, capabilities, counters and errors")
  Page<SessionView> list(PageQuery query) {
    return LISTING.page(query, sessions.all());
  }

  @GetMapping("/sessions/refused")
  @Requires(Role.VIEWER)
  @Operation(summary = "The peers whose connections were turned away, and why")
  Page<RefusedPeer> refused(PageQuery query) {
    return Listing.of(RefusedPeer.class).page(query, sessions.refused());
  }

  @GetMapping("/sessions/{protocol}/{peer}")
  @Requires(Role.VIEWER)
  @Operation(summary = "One peer's session")
  SessionView get(@PathVariable String protocol, @PathVariable String peer) {
    return SessionView.of(find(protocol, peer));
  }

  @GetMapping("/sessions/{protocol}/{peer}/messages")
  @Requires(Role.VIEWER)
  @Operation(summary = "A session's latest messages, decoded, oldest first")
  Page<MessageView> messages(@PathVariable String protocol, @PathVariable String peer) {
    PeerLog log = find(protocol, peer);
    MessageDecoder decoder = Decoders.of(log.protocol());
    List<MessageView> messages = new ArrayList<>();
    for (var each : log.messages()) {
      MessageDirection direction = each.outgoing() ? MessageDirection.OUT : MessageDirection.IN;
      String hex = HexFormat.of().formatHex(each.bytes());
      messages.add(new MessageView(each.time(), direction, decoder.decode(each.bytes()), hex));
    }
    return new Page<>(messages, null);
  }

  @GetMapping("/sessions/{protocol}/{peer}/pcap")
  @Requires(Role.VIEWER)
  @Operation(summary = "A session's latest messages as a capture for Wireshark")
  ResponseEntity<byte[]> pcap(@PathVariable String protocol, @PathVariable String peer) {
    PeerLog log = find(protocol, peer);
    String file = log.protocol().text() + "-" + log.peer().replace(':', '_') + ".pcap";
    return ResponseEntity.ok()
        .contentType(PCAP)
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            ContentDisposition.attachment().filename(file).build().toString())
        .body(PcapWriter.write(log.protocol(), log.messages()));
  }

  @PostMapping("/sessions/pcep/{peer}/reset")
  @Requires(value = Role.OPERATOR, onStandby = true)
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Operation(summary = "Close a PCEP session, so that the router connects and reports again")
  void reset(@PathVariable String peer, Caller caller) {
    if (!pcep.reset(
        Addresses.of(find(Protocol.PCEP.text(), peer).peer()), "reset by " + caller.name())) {
      throw Refusal.conflict("router " + peer + " is not connected");
    }
  }

  private PeerLog find(String protocol, String peer) {
    String session = Spelling.shortened(protocol) + " session with " + Spelling.shortened(peer);
    return Protocol.named(protocol)
        .flatMap(known -> Addresses.parse(peer).flatMap(address -> sessions.find(known, address)))
        .orElseThrow(() -> Refusal.notFound("there has been no " + session));
  }
}
