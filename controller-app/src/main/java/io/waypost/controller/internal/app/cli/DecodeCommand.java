package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.controller.internal.southbound.decode.MessageFile;
import io.waypost.controller.internal.southbound.session.Protocol;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "Show PCEP or BGP messages as JSON, one a line. A bad message gets an \"error\".")
final class DecodeCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "pcep|bgp", description = "The protocol.")
  String protocolName = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "A message a line in hex, or a pcap or pcapng capture; - is standard input.")
  Path file = Path.of("");

  @Override
  public Integer call() {
    Protocol protocol = Protocol.named(protocolName).orElse(null);
    if (protocol == null) {
      throw Refusal.malformed(
          "expected the protocol pcep or bgp, not " + Spelling.shortened(protocolName));
    }
    var count = new AtomicLong();
    MessageFile.decode(
        protocol,
        file,
        message -> {
          count.incrementAndGet();
          out().println(StrictJson.mapper().writeValueAsString(message));
        });
    if (count.get() == 0) {
      err().println(file + " holds no " + protocol + " message");
    }
    return out().checkError() ? 1 : 0;
  }
}
