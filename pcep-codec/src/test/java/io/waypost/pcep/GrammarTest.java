package io.waypost.pcep;

import static io.waypost.pcep.Bytes.hex;
import static io.waypost.pcep.Bytes.message;
import static io.waypost.pcep.Bytes.object;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrammarTest {
  private static final String ENDS = object(4, 1, "c0000201 c0000209");
  private static final String EMPTY_ERO = object(7, 1, "");

  private static String rp(int id) {
    return object(2, 1, "00000000 %08x".formatted(id));
  }

  private static String lsp(int plspId) {
    return object(32, 1, "%05x009".formatted(plspId));
  }

  private static Grammar.Verdict check(int type, String objects) throws PcepException {
    return Grammar.check(
        PcepCodec.decode(message(type, objects)), objectClass -> objectClass == 250);
  }

  @ParameterizedTest
  @CsvSource({
    "2002, less than a message header",
    "40020004, version 2",
    "20020008, says 8 bytes",
    "200a0006 2010, 2 bytes after the last object",
    "200a0008 20100000, has length 0",
    "200a000c 20100006 00000000, has length 6",
    "200a000c 2010000c 00000000, has length 12"
  })
  void lengthsThatDoNotAddUpAreNoMessage(String bytes, String reason) {
    assertThatThrownBy(() -> PcepCodec.decode(hex(bytes)))
        .isInstanceOf(PcepException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void onlyTheRequestWithAnUnknownMandatoryObjectIsRefused() throws PcepException {
    Grammar.Verdict verdict =
        check(
            3,
            rp(1)
                + ENDS
                + object(200, 1, "00000000")
                + rp(2)
                + ENDS
                + "c8100004"
                + rp(3)
                + ENDS
                + object(6, 2, "00000000"));

    assertThat(verdict.accepted().entries())
        .extracting(entry -> entry.get(Rp.class).requestId())
        .containsExactly(2L);
    assertThat(verdict.refusals())
        .extracting(refusal -> hex(PcepCodec.encode(refusal.reply())))
        .containsExactly(
            "200600180210000c00000000000000010d10000800000301",
            "200600180210000c00000000000000030d10000800000302");
  }

  @Test
  void ciscosBandwidthAndTheApplicationsOwnObjectsPass() throws PcepException {
    assertThat(check(3, rp(1) + ENDS + object(5, 5, "00000000") + object(250, 1, "")).refusals())
        .isEmpty();
  }

  @Test
  void aReportStepsOverUnknownObjectsWhateverTheirFlag() throws PcepException {
    assertThat(check(10, lsp(1) + object(200, 1, "00000000") + EMPTY_ERO).refusals()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "7, 2404000c, 6",
    "8, 2404000c, 7",
    "7, 28080003 0000ffff, 42",
    "7, 24000000, 11",
    "7, 24040009, 11",
    "7, 0108c000 02012100, 11",
    "5, 7fc00000, 11",
    "5, bf800000, 11",
    "6, 00000101 7fc00000, 11",
    "9, 00000000 00000000 00000000 08000000, 11",
    "40, 00000000, 11",
    "7, 28200006 00000001 20010db8 00000000 00000000 00000001 40400100 00000000, 37"
  })
  void aDamagedObjectCostsOnlyItsReport(int objectClass, String body, int errorValue)
      throws PcepException {
    Grammar.Verdict verdict = check(10, lsp(1) + object(objectClass, 1, body) + lsp(2) + EMPTY_ERO);

    assertThat(verdict.refusals())
        .extracting(Grammar.Refusal::code)
        .containsExactly(new ErrorCode(10, errorValue));
    assertThat(verdict.refusals().get(0).reply().entries().get(0).get(Lsp.class).plspId()).isOne();
    assertThat(verdict.accepted().entries())
        .extracting(entry -> entry.get(Lsp.class).plspId())
        .containsExactly(2);
  }

  @Test
  void theErrorAboutTheLargestRequestStillFitsAMessage() throws PcepException {
    Grammar.Verdict verdict =
        check(3, object(2, 1, "00000000 00000001 03e8ffe8" + "00".repeat(0xffe8)));

    assertThat(PcepCodec.encode(verdict.refusals().get(0).reply())).hasSize(24);
  }

  @Test
  void eachMissingObjectHasItsCode() throws PcepException {
    String srp = object(33, 1, "00000000 00000001");

    assertThat(
            Stream.of(
                check(3, ENDS),
                check(3, rp(1)),
                check(10, srp + EMPTY_ERO),
                check(11, srp + lsp(1)),
                check(12, lsp(1)),
                check(3, "0210000c 00000000 00000001" + ENDS)))
        .extracting(verdict -> verdict.refusals().get(0).code())
        .containsExactly(
            ErrorCode.RP_MISSING,
            ErrorCode.END_POINTS_MISSING,
            ErrorCode.LSP_MISSING,
            ErrorCode.ERO_MISSING,
            ErrorCode.SRP_MISSING,
            ErrorCode.P_FLAG_CLEAR);
  }

  @Test
  void anErrorFindsItsSrpBeforeOrAfterIt() throws PcepException {
    String[] srp = {object(33, 1, "00000000 00000001"), object(33, 1, "00000000 00000002")};
    String[] error = {object(13, 1, "00001301"), object(13, 1, "00001303")};

    for (String objects :
        List.of(
            srp[0] + error[0] + lsp(5) + srp[1] + error[1],
            error[0] + srp[0] + error[1] + srp[1])) {
      assertThat(PcepCodec.decode(message(6, objects)).entries())
          .extracting(
              entry -> entry.get(Srp.class).srpId(), entry -> entry.get(ErrorObject.class).code())
          .containsExactly(
              tuple(1L, ErrorCode.NOT_DELEGATED), tuple(2L, ErrorCode.UNKNOWN_PLSP_ID));
    }
  }
}
