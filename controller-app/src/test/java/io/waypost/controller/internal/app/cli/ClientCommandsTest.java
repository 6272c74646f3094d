package io.waypost.controller.internal.app.cli;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.demo.Demo;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands over the API, against one small demo. Each test has tunnels of its own. */
class ClientCommandsTest {
  private static final String NETWORK =
      """
      adminGroupNames: {slow: 4}
      defaults: {links: {bidirectional: true, delayUs: 1ms}}
      links:
        - {from: Athens, to: Bari, srlgs: [7]}
        - {from: Bari, to: Zagreb}
        - {from: Athens, to: Cluj, igpMetric: 15, adminGroups: [slow]}
        - {from: Cluj, to: Zagreb, igpMetric: 15}
        - {from: Zagreb, to: "=1+1<script>"}
      lsps:
        - {name: "own\\e[2J", source: Cluj, destination: Athens, control: reported, bandwidthBps: 1G}
      """;

  @TempDir static Path folder;
  private static Demo demo;

  @BeforeAll
  static void start() throws Exception {
    Path network = Files.writeString(folder.resolve("network.yaml"), NETWORK);
    demo =
        Demo.start(
            TestController.settings(
                "--topology=" + network,
                "--data-dir=" + folder.resolve("data"),
                "--db-url=" + TestDatabase.newUrl(),
                "--http-port=" + TestController.freePort(),
                "--lease-time=60s"));
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  private static Run run(String line) {
    return Run.waypost((Object[]) (line + " --data-dir " + demo.dataDir()).split(" ", -1));
  }

  private static String ok(String line) {
    Run run = run(line);
    assertThat(run.exitCode()).as(run.err() + run.out()).isZero();
    return run.out();
  }

  private static void refused(String line, int exitCode, String message) {
    Run run = run(line);
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void listsAreTablesForPeopleAndJsonOrCsvForScripts() {
    assertThat(ok("status")).containsPattern("role +active");
    assertThat(ok("nodes bar"))
        .hasLineCount(2)
        .containsPattern("Bari +127.1.0.2 +2 +16000-23999 +10");
    assertThat(ok("links from=Athens to=Bari")).containsPattern("up +10 +10 +1ms +10G");
    assertThat(ok("sessions bgp")).hasLineCount(2).containsPattern("bgp +127.0.0.1 +up");
    assertThat(Json.parse(ok("links --json --limit 3")).get("items")).hasSize(3);
    refused("links form=Athens", 2, "did you mean from?");
  }

  @Test
  void whatRoutersCallThingsIsOnlyText() {
    assertThat(ok("nodes --csv")).contains("\n'=1+1<script>,");
    eventually(() -> assertThat(ok("lsps Cluj")).contains("own").doesNotContain("\033"));
  }

  @Test
  void aTreeIsCreatedShownExportedAndDeleted() throws Exception {
    assertThat(ok("tree create tv Athens Bari,Zagreb --max-hops 3 --set label=25001"))
        .containsPattern("state +computed")
        .contains("Athens > Bari > Zagreb", "bud, label 25001; [25001] to Zagreb");
    assertThat(ok("tree list")).containsPattern("tv +computed +sr-mpls +Athens +2 of 2");
    refused("tree create bad Athens Zagrb", 2, "did you mean Zagreb?");
    ok("simulate --node Bari");

    Path file =
        Files.writeString(
            folder.resolve("trees.json"),
            "{\"trees\": " + Json.parse(ok("export --json")).get("trees") + "}");
    ok("tree delete tv");
    ok("apply --file " + file);
    eventually(
        () ->
            assertThat(Json.parse(ok("tree show tv --json")).at("/segments/2/label").asInt(0))
                .isEqualTo(25001));
    ok("tree delete tv");
  }

  @Test
  void aPathIsShownOrExplained() {
    assertThat(ok("path Athens Zagreb --exclude-link Bari-Zagreb --max-delay 2ms"))
        .contains("Athens > Cluj > Zagreb", "IGP 30, TE 30, delay 2ms, 2 hops", "16004 (Cluj)");
    assertThat(ok("path Athens Zagreb --disjoint node")).contains("> Bari >", "> Cluj >");
    assertThat(
            Json.parse(ok("path Athens Zagreb --set bounds.hops=2 --json"))
                .get("status")
                .asString())
        .isEqualTo("ok");

    Run none = run("path Athens Zagreb --exclude-any slow --exclude-srlg 7");
    assertThat(none.exitCode()).isOne();
    assertThat(none.out()).startsWith("no path");

    refused("path Athens Zagrbe", 2, "unknown node 'Zagrbe' (did you mean Zagreb?)");
    refused("path Athens Zagreb --bandwidth 10GB", 2, "could be bytes or bits");
  }

  @Test
  void aTunnelIsCreatedChangedAndDeleted() {
    assertThat(ok("tunnel create t1 Bari Cluj --bandwidth 250M --via Zagreb --tag a=b --wait 60s"))
        .containsPattern("state +up")
        .contains("Bari > Zagreb > Cluj", "bandwidthBps 250M");
    refused("tunnel create t1 Bari Cluj", 2, "exists already; --replace");

    ok("tunnel create t1 Bari Cluj --via Athens --replace --wait 60s");
    assertThat(demo.lab().router("Bari").route("t1")).isEqualTo("Bari Athens Cluj");
    assertThat(ok("tunnel list name=t1")).contains("Bari > Athens > Cluj");

    assertThat(ok("tunnel delete t1 --wait 60s")).isEqualTo("t1 is deleted\n");
    assertThat(demo.lab().router("Bari").lsp("t1")).isEmpty();
    refused("tunnel show t1", 2, "no tunnel named t1");
  }

  @Test
  void aTunnelThatCannotFitIsKeptAndSaysWhy() {
    Run run = run("tunnel create huge Athens Zagreb --bandwidth 1T --wait 60s");

    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).contains("no-path", "at most");
    ok("tunnel delete huge --wait 60s");
  }

  @Test
  void aMaintenanceNamesWhatCannotMoveOrWaitsForItsWindow() {
    eventually(() -> assertThat(ok("lsps")).contains("own"));
    Run now = run("maintenance create now --link Cluj-Athens --wait 60s");
    ok("maintenance delete now");

    assertThat(now.exitCode()).isOne();
    assertThat(now.out()).contains("blocked", "cannot move", "not delegated");
    assertThat(ok("maintenance create later --srlg 7 --start 2099-01-01T04:00+02:00 --end 90m"))
        .contains("scheduled", "2099-01-01T02:00:00Z", "2099-01-01T03:30:00Z");
    assertThat(ok("maintenance list")).contains("later", "SRLG 7");
    refused("maintenance create x --node Bari --start tomorrow", 2, "--start: expected a time");
  }

  @Test
  void aFileIsAppliedWholeOrNotAtAllAndExportWritesItBack() throws IOException {
    String wishes =
        """
        tunnels:
          - name: f1
            source: Bari
            destination: Athens
            bandwidthBps: 1M
            group: pair
            via: [{node: Athens, strict: true}]
            description: "=HYPERLINK(1); a, b"
            tags: {team: "x|y", bare: null}
          - {name: f2, source: Bari, destination: Athens, profile: 9, bounds: {delayUs: 9ms}}
        groups: {pair: {diversity: node}}
        profiles: [{name: 9, objective: delay}]
        templates: [{name: mesh, shape: full-mesh, nodes: [Bari, Zagreb]}]
        """;
    Path file = folder.resolve("wishes.yaml");

    Files.writeString(file, wishes.replace("destination: Athens\n", "destination: Atens\n"));
    refused(
        "apply -f " + file, 2, "wishes.yaml line 4: tunnel f1: destination: unknown node 'Atens'");
    Files.writeString(file, wishes);
    assertThat(ok("apply --dry-run -f " + file))
        .contains("+ group pair", "    bounds.delayUs: 9ms", "would be up: Bari > Athens");
    assertThat(ok("export")).doesNotContain("pair");

    assertThat(ok("apply -f " + file)).endsWith("5 created, 0 changed, 0 as they were\n");
    eventually(() -> assertThat(ok("tunnel list template=mesh")).hasLineCount(3));
    assertThat(ok("export --csv")).doesNotContain("mesh");
    for (String format : List.of("export", "export --json", "export --csv")) {
      Path exported = Files.writeString(folder.resolve("exported"), ok(format));
      assertThat(ok("apply -f " + exported)).as(format).startsWith("0 created, 0 changed");
    }
    assertThat(ok("export --csv")).contains("\"'=HYPERLINK(1); a, b\"");

    Path sheet = folder.resolve("sheet.csv");
    Files.writeString(
        sheet, "Plan\r\nName;From;To;Bandwidth (Mbps)\r\nf2;Bari;Athens;2,5\r\n", UTF_16);
    assertThat(ok("apply --dry-run -f " + sheet))
        .contains("~ tunnel f2", "bandwidthBps: 0 -> 2.5M", "profile: 9 -> -");
    ok("tunnel delete f1 --wait 60s");
    ok("tunnel delete f2 --wait 60s");
  }

  @Test
  void aSimulationTellsWhatWouldHappen() throws IOException {
    Path file = Files.writeString(folder.resolve("new.csv"), "name,from,to\nnew,Athens,Zagreb");

    assertThat(ok("simulate --igp-metric Athens-Bari=99 -f " + file))
        .containsPattern("placed +new +0 +Athens > Cluj > Zagreb");
    eventually(
        () ->
            assertThat(ok("simulate --sweep --time-limit 1m"))
                .contains("node  Cluj", "failures tried"));
    refused("simulate", 2, "give --sweep");
  }

  @Test
  void theMapCanFailALinkByTheControllersId() {
    String id = Json.parse(ok("links to==1+1<script> --json")).at("/items/0/id").asString();

    assertThat(ok("lab fail link " + id)).isEqualTo("down: link Zagreb-=1+1<script>\n");
    eventually(() -> assertThat(ok("links up=false")).hasLineCount(3));
    assertThat(ok("lab restore")).isEqualTo("nothing is down\n");
  }

  @Test
  void aControllerThatIsAbsentOrRefusesGivesOneLine() {
    refused("status --token wrong", 1, "does not accept the token");
    String nobody = "http://127.0.0.1:" + TestController.freePort();
    refused("status --url " + nobody, 1, "no token for " + nobody);
    refused("status --token t --url " + nobody, 1, "cannot reach the controller");
    assertThat(Run.waypost("status", "--data-dir", folder).err())
        .contains("no controller is running");
  }

  @Test
  void theShellCompletesCommandsAndNodes() throws Exception {
    Path script = Files.writeString(folder.resolve("completion"), Run.waypost("completion").out());
    String session =
        """
        source %s
        waypost() { printf 'Bari\\nBerlin\\nB$(false)\\nCluj\\n'; }
        try() {
          COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
          _complete_waypost 2>/dev/null
          echo "${COMPREPLY[*]}"
        }
        try waypost tun
        try waypost tunnel create --prot
        try waypost path Cluj B
        """;

    Process bash = new ProcessBuilder("bash", "-c", session.formatted(script)).start();

    assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("tunnel\n--protect\nBari Berlin\n");
  }
}
