package io.waypost.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.CandidatePath.BindingSid;
import io.waypost.bgp.CandidatePath.Segment;
import io.waypost.bgp.CandidatePath.SegmentList;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A policy published for Nokia SR OS, with the lengths that the router shows. */
class WorkedExampleTest {
  @Test
  void example17HasAnNlriOf96BitsAListOf41BytesAndAnAttributeOf64() throws Exception {
    List<Segment> labels =
        Stream.of(524286, 524286, 524281, 524281).<Segment>map(Segment.Label::new).toList();
    InetAddress headEnd = InetAddress.getByName("192.0.2.4");
    Update update =
        Update.announce(
            new SrPolicyNlri(12345, 200, InetAddress.getByName("192.0.2.6")),
            new CandidatePath(100, BindingSid.of(20001), List.of(new SegmentList(1L, labels))),
            headEnd);
    var routed =
        new Update(
            List.of(),
            update.announced(),
            update.attributes().toBuilder().nextHop(headEnd).build(),
            List.of());

    assertThat(HexFormat.of().formatHex(BgpCodec.encode(routed, WireFormat.DEFAULT)))
        .contains("60" + "00003039" + "000000c8" + "c0000206")
        .contains("c01740" + "000f003c")
        .contains("800029" + "00" + "0906" + "0000" + "00000001" + "0106" + "0000" + "7fffe0");
  }
}
