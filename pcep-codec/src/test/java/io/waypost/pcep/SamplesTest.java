package io.waypost.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Messages made by other implementations, against the values that Wireshark reads in them. */
class SamplesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("waypost.shared", "")).resolve("wire/pcep");

  static List<byte[]> samples(String name) throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "the public samples are not in " + FOLDER);
    return Files.readAllLines(FOLDER.resolve(name + ".hex")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(Bytes::hex)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "opendaylight",
        "opendaylight.flagged",
        "opendaylight.invalid",
        "opendaylight.pre-standard",
        "cisco-2013-session.pre-standard"
      })
  void everyValueIsWhatWiresharkReads(String name) throws Exception {
    List<byte[]> samples = samples(name);
    List<String> expectations = Files.readAllLines(FOLDER.resolve(name + ".expected.jsonl"));
    assertThat(samples).isNotEmpty().hasSameSizeAs(expectations);

    for (int i = 0; i < samples.size(); i++) {
      JsonNode expected = JsonMapper.shared().readTree(expectations.get(i));
      Message message = PcepCodec.decode(samples.get(i));
      List<PcepObject> objects =
          message.entries().stream().flatMap(entry -> entry.objects().stream()).toList();

      assertThat(Message.nameOf(message.type())).isEqualTo(expected.get("type").asString());
      assertThat(objects).as(name + " " + i).hasSize(expected.path("objects").size());
      for (int at = 0; at < objects.size(); at++) {
        Map<String, List<Object>> ours = WiresharkFields.of(objects.get(at));
        for (Map.Entry<String, JsonNode> field : expected.get("objects").get(at).properties()) {
          Stream<JsonNode> values =
              field.getValue().isArray()
                  ? field.getValue().valueStream()
                  : Stream.of(field.getValue());
          assertThat(ours.get(field.getKey()))
              .as("%s %d, object %d, %s", name, i, at, field.getKey())
              .isEqualTo(
                  values
                      .map(value -> value.isNumber() ? (Object) value.asDouble() : value.asString())
                      .toList());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "opendaylight",
        "opendaylight.flagged",
        "cisco-2013-session.pre-standard",
        "frr-8.4"
      })
  void wellFormedOnesAreAcceptedAndEncodeToTheSameBytes(String name) throws Exception {
    for (byte[] sample : samples(name)) {
      Message message = PcepCodec.decode(sample);

      assertThat(Grammar.check(message).refusals()).as(Bytes.hex(sample)).isEmpty();
      assertThat(Bytes.hex(PcepCodec.encode(message))).isEqualTo(Bytes.hex(sample));
    }
  }

  @Test
  void invalidOnesAreRefusedWithTheRightError() throws Exception {
    List<ErrorCode> codes = new ArrayList<>();
    for (byte[] sample : samples("opendaylight.invalid")) {
      codes.add(Grammar.check(PcepCodec.decode(sample)).refusals().get(0).code());
    }

    assertThat(codes)
        .containsExactly(
            ErrorCode.INVALID_OPEN,
            ErrorCode.RP_MISSING,
            ErrorCode.P_FLAG_CLEAR,
            ErrorCode.LSP_MISSING,
            ErrorCode.SRP_MISSING,
            ErrorCode.MALFORMED_OBJECT,
            ErrorCode.MALFORMED_OBJECT,
            ErrorCode.RP_MISSING);
  }

  @Test
  void ofThePreStandardOnesOnlyUpdatesWithoutAnSrpAreRefused() throws Exception {
    for (byte[] sample : samples("opendaylight.pre-standard")) {
      Message message = PcepCodec.decode(sample);

      assertThat(Grammar.check(message).refusals().stream().map(Grammar.Refusal::code).distinct())
          .isEqualTo(message instanceof Message.PcUpd ? List.of(ErrorCode.SRP_MISSING) : List.of());
    }
  }
}
