package io.waypost.controller.internal.formats.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats that planners bring. In one-line files, {@code ~} ends a line. */
class PlannersFilesTest {
  private static final long G = 1_000_000_000;
  private static final String SNDLIB =
      """
      ?SNDlib native format; type: network; version: 1.0
      # A comment.
      NODES (
        A ( 8.54 47.37 )
        B (8.54 48.37)
        C
      )
      LINKS (
        L1 ( A B ) 2500.00 0.00 0.00 5.00 ( 40000.00 1.00 )
        L2 ( B C ) 0.00 0.00 0.00 5.00 ( 155.00 1.00 622.00 3.00 )
      )
      DEMANDS (
        D1 ( C A ) 1 12.50 UNLIMITED
      )
      ADMISSIBLE_PATHS (
        D1 (
          P0 ( L2 L1 )
        )
      )
      """;
  private static final String SNDLIB_XML =
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <network xmlns="http://sndlib.zib.de/network" version="1.0"><networkStructure>
        <nodes coordinatesType="geographical">
          <node id="A"><coordinates><x>8.54</x><y>47.37</y></coordinates></node>
          <node id="B"><coordinates><x>8.54</x><y>48.37</y></coordinates></node>
          <node id="C"/>
        </nodes>
        <links>
          <link id="L1"><source>A</source><target>B</target>
            <preInstalledModule><capacity>2500.0</capacity><cost>0</cost></preInstalledModule></link>
          <link id="L2"><source>B</source><target>C</target><additionalModules>
            <addModule><capacity>155</capacity></addModule><addModule><capacity>622</capacity></addModule>
          </additionalModules></link>
        </links></networkStructure>
        <demands><demand id="D1"><source>C</source><target>A</target><demandValue> 12.5 </demandValue></demand></demands>
      </network>
      """;

  @TempDir Path folder;

  private final List<String> notices = new ArrayList<>();

  private static TextFile file(String text) {
    return new TextFile("f", text.replace('~', '\n'));
  }

  private Topology read(String text) {
    return read(text, ImportOptions.NONE);
  }

  private Topology read(String text, ImportOptions options) {
    TopologyFile file = TopologyFile.read(file(text), options);
    notices.addAll(file.notices());
    return file.topology();
  }

  private List<DemandFile.Row> demands(String text, Topology topology) {
    return DemandFile.read(file(text), topology, ImportOptions.NONE, notices::add);
  }

  private void assertNoticedOnce(String part) {
    assertThat(notices)
        .filteredOn(notice -> notice.contains(part))
        .as("%s in %s", part, notices)
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to~A,B",
        "links: [{from: A, to: B}]",
        "graph [ node [ id 0 sidIndex 1 ] node [ id 1 sidIndex 2 ] edge [ source 0 target 1 ] ]"
      })
  void defaultSidsAreReportedOnceForRealRouters(String text) {
    notices.addAll(TopologyFile.read(file(text)).noticesForRealRouters());

    assertNoticedOnce("SIDs");
  }

  @Test
  void letterCaseChangesNeitherTheNamesNorTheDiagonalOfAMatrix() {
    Topology topology = read("nodes: [Rome, Oslo]");

    assertThat(demands("Mbps,ROME,OSLO~Rome,x,1~oslo,2,x", topology))
        .extracting(DemandFile.Row::name)
        .containsExactly("Rome->Oslo", "Oslo->Rome");
    assertThatThrownBy(() -> demands("Mbps,Rome,Oslo~Rome,,1~ROME,,2", topology))
        .hasMessageContaining("'Rome' has two rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {SNDLIB, SNDLIB_XML})
  void sndlibGivesLinksAndDemandsInMegabits(String text) {
    Topology topology = read(text);

    assertThat(topology.links())
        .extracting(Link::id, Link::capacityBps, Link::delayUs)
        .containsExactly(
            tuple("L1", 2_500_000_000L, 556),
            tuple("L1-back", 2_500_000_000L, 556),
            tuple("L2", 622_000_000L, Link.UNKNOWN),
            tuple("L2-back", 622_000_000L, Link.UNKNOWN));
    assertThat(demands(text, topology)).containsExactly(new DemandFile.Row("D1", 2, 0, 12_500_000));
    assertNoticedOnce("1 of 2 links have no capacity installed");
    assertNoticedOnce("1 demands have no unit and are read as Mbit/s; --bandwidth-unit");
  }

  @Test
  void sndlibsOwnUnitCounts() {
    String text = SNDLIB.replace("# A comment.", "META (~ unit = GBITPERSEC~)");
    Topology topology = read(text);

    assertThat(topology.link(0).capacityBps()).isEqualTo(2500 * G);
    assertThat(demands(text, topology).get(0).bandwidthBps()).isEqualTo(12_500_000_000L);
    assertThat(notices).noneMatch(notice -> notice.contains("no unit"));
  }

  @Test
  void repetitaNamesNodesByPositionAndCountsKilobits() {
    Topology topology =
        read(
            "NODES 2~label x y~Z 0.0 0.0~A 0.0 0.0~~EDGES 1~label src dest weight bw delay~e0 1 0 13 2400000 293");

    assertThat(topology.links())
        .extracting(Link::id, Link::from, Link::igpMetric, Link::capacityBps, Link::delayUs)
        .containsExactly(tuple("e0", "A", 13L, 2_400_000_000L, 293));
    assertThat(topology.node(0).coordinates()).isNull();
    assertThat(demands("DEMANDS 1~label src dest bw~d 1 0 20", topology))
        .containsExactly(new DemandFile.Row("d", 1, 0, 20_000));
  }

  @Test
  void nodeLinkJsonGivesLengthsAndDemands() {
    String text =
        """
        {"directed": false, "multigraph": false, "graph": {"demands": {"0": {"1": 195.0}}},
         "nodes": [{"name": "R0", "pos": [188.5, 463.4], "id": 0}, {"pos": [421.7, 107.0], "id": 1}],
         "edges": [{"dist": 100.0, "ecmp_fwd": {"uni": 8.4}, "source": 0, "target": 1}]}
        """;
    Topology topology = read(text);

    assertThat(topology.links())
        .extracting(Link::id, Link::delayUs)
        .containsExactly(tuple("R0-1", 500), tuple("1-R0", 500));
    assertThat(demands(text, topology))
        .containsExactly(new DemandFile.Row("R0->1", 0, 1, 195_000_000));
    assertNoticedOnce(
        "2 of 2 one-way links have no capacity and got 10G; give capacityBps, or --default-capacity");
    assertNoticedOnce("link attributes that are not used: 'ecmp_fwd' (1)");
  }

  @Test
  void planarCoordinatesGiveNoDelays() {
    Topology topology =
        read(
            "graph [ node [ id 0 lon 100 lat 500 ] node [ id 1 lon 300 lat 400 ] edge [ source 0 target 1 ] ]");

    assertThat(topology.link(0).delayUs()).isEqualTo(Link.UNKNOWN);
    assertThat(topology.nodes())
        .extracting(node -> String.valueOf(node.coordinates()))
        .containsExactly(
            "Coordinates[latitude=5.0, longitude=0.0]",
            "Coordinates[latitude=0.0, longitude=10.0]");
    assertNoticedOnce("coordinates of 2 nodes are planar");
  }

  @ParameterizedTest
  @CsvSource({
    "capacity_gbps, 400, 400000000000, -1",
    "Bandwidth (Mb/s), 2.5, 2500000, -1",
    "bw, 40G, 40000000000, -1",
    "bandwidth, 64000, 64000, -1",
    "LinkSpeedRaw, 1.55E8, 155000000, -1",
    "LinkLabel, OC-48c, 2488320000, -1",
    "speed, 100GE, 100000000000, -1",
    "speed, fast, 10000000000, -1",
    "Capacity (MB/s), 5, 10000000000, -1",
    "latency_ms, 1.5, 10000000000, 1500",
    "Delay [µs], 70, 10000000000, 70",
    "delay, 2, 10000000000, 2000",
    "dist, 20, 10000000000, 100",
    "length_m, 20000, 10000000000, 100",
  })
  void theUsualNamesAndUnitsAreUnderstood(String name, String value, long bps, int delayUs) {
    Link link =
        read("<graphml><key id='k' attr.name='%s'/><graph><node id='A'/><node id='B'/><edge source='A' target='B'><data key='k'>%s</data></edge></graph></graphml>"
                .formatted(name, value))
            .link(0);

    assertThat(link.capacityBps()).isEqualTo(bps);
    assertThat(link.delayUs()).isEqualTo(delayUs);
  }

  @Test
  void optionsSettleWhatAFileLeavesOpen() {
    var options =
        new ImportOptions(40 * G, ImportOptions.BandwidthUnit.GBPS, ImportOptions.DelayUnit.US);

    assertThat(read("from,to,bw,delay,directed~A,B,100,7,yes~B,C,n/a,1ms,yes", options).links())
        .extracting(Link::capacityBps, Link::delayUs)
        .containsExactly(tuple(100 * G, 7), tuple(40 * G, 1000));
    assertThat(notices).noneMatch(notice -> notice.contains("--"));
  }

  @Test
  void fractionalMetricsKeepTheirRatios() {
    assertThat(read("from,to,weight,directed~A,B,0.25,1~B,C,1.4,1").links())
        .extracting(Link::igpMetric)
        .containsExactly(25L, 140L);
    assertNoticedOnce("all 2 are multiplied by 100");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,target,capacity_gbps,srlg~A,B,2.5,\"1,2\"",
        "Backbone 2026~~A End;Z End;Capacity (Gbit/s);SRLG;Notes~;;;;~A;B;2,5;1|2;leased~Total;;2,5",
        "\tA\tB\tCapacity\tsrlgs~\tA\tB\t2.5G\t1 2",
        "from,to,bandwidthBps,srlgs~A,B,2.5e9,1 2~B,A,\"2,500,000,000\",1 2",
      })
  void aListOfLinksIsReadHoweverItWasSaved(String text) {
    assertThat(read(text).links())
        .extracting(Link::id, Link::capacityBps, Link::srlgs)
        .containsExactly(
            tuple("A-B", 2_500_000_000L, List.of(1L, 2L)),
            tuple("B-A", 2_500_000_000L, List.of(1L, 2L)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mbps,a.1,B,C~a.1,-,1.5,0~B,,0,~C,20,0,0",
        "Busy hour in Gbit/s~~;;C;B;a.1;Total~;a.1;0;0,0015;x;9~;B;0;0;0;0~;C;0;0;0,02;9~;Total;0;9;9;9",
        ",a.1,B,C~a.1,0,1500000,0~B,0,0,0~C,20M,0,0",
        "A.1,b,c,Mbps,Notes~0,1.5,0,a.1,peak~20,0,0,C,",
        "source,target,Demand (Mb/s)~a.1,B,1.5~C,a.1,20",
      })
  void aMatrixIsReadHoweverItWasSaved(String text) {
    assertThat(demands(text, read("nodes: [a.1, B, C]")))
        .extracting(
            DemandFile.Row::source, DemandFile.Row::destination, DemandFile.Row::bandwidthBps)
        .containsExactly(tuple(0, 1, 1_500_000L), tuple(2, 0, 20_000_000L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        ",A,B,X~A,0,1,1 # f line 1: destination: unknown node 'X'",
        ",A,B~A,0,1~A,0,2 # f line 3: source: 'A' has two rows",
        ",A,B~A,0,-1 # f line 2: B: '-1' is negative",
        "name,source,destination,bandwith~d,A,B,1 # lacks the column bandwidthBps",
        "0,1~1,0 # not demands in a known format",
        "source,destination~A,B # lacks the column bandwidthBps",
        "DEMANDS 1~label src dest bw~d 0 2 5 # f line 3: dest: must be a whole number from 0 to 1",
      })
  void badDemandsAreRefused(String text, String message) {
    assertThatThrownBy(() -> demands(text, read("nodes: [A, B]"))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "Dear planner, # the formats are:",
        "<gexf><graph><node id='A'/></graph></gexf> # the formats are:",
        "{\"elements\": {\"nodes\": []}} # the formats are:",
        ",A,B~A,0,1~B,1,0 # the formats are:",
        "<graphml><graph><node id='A'/></graph></graphml> # has no links",
        "graph [ node [ id 1 ] edge [ source 1 target 1 ] ] # has no links",
        "{\"directed\": false, \"nodes\": [{\"id\": 1}], \"links\": []} # has no links",
        "<network><networkStructure><nodes><node id='A'/></nodes></networkStructure></network> # has no links",
        "from,to # has no nodes or links",
        "NODES (~A~B~)~LINKS (~L ( A B ) # line 6: not SNDlib: the file ends before",
        "NODES 1~label x y~A 0 0~EDGES 2~label src dest~e 0 0 # line 4: EDGES announces 2 lines, but 1 follow",
        "from,to,speed~A,B,fast # line 2: speed: 'fast' is not a bandwidth",
        "from;to;capacity_mbps~A;B;1,500 # could mean 1500 or 1.5",
        "<!DOCTYPE n [<!ENTITY e 'x'>]><network><networkStructure>&e;</networkStructure></network> # not XML",
      })
  void whatIsNoNetworkIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# from,to~nodes: [A, B]",
        "{\"description\": \"source\", \"nodes\": [\"A\", \"B\"], \"links\": []}",
      })
  void ourOwnFileIsNotTakenForAnother(String text) {
    assertThat(read(text).nodes()).extracting(Node::name).containsExactly("A", "B");
    assertThat(notices).isEmpty();
  }

  @Test
  void aWorkbookHoldsLinksAndTrafficOnItsSheets() throws IOException {
    Path path =
        workbook(
            "<row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>"
                + "<row r='5'><c r='B5' t='s'><v>3</v></c><c t='inlineStr'><is><t>B</t></is></c><c><f>9/8</f><v>1.1249999999999998</v></c></row>");

    TopologyFile file = TopologyFile.read(path);

    assertThat(file.topology().links())
        .extracting(Link::id, Link::capacityBps)
        .containsExactly(tuple("A,1-B", 1_125_000_000L), tuple("B-A,1", 1_125_000_000L));
    assertThat(file.notices().get(0)).contains("sheet 'Links': only this one of 2 sheets is read");
    assertThat(DemandFile.read(path, file.topology(), ImportOptions.NONE, notices::add))
        .containsExactly(new DemandFile.Row("line 2", 0, 1, 3 * G));
  }

  @Test
  void aFormulaWithoutAResultNamesItsRow() throws IOException {
    Path path =
        workbook(
            row(0, 1, 2)
                + "<row r='7'><c t='s'><v>3</v></c><c><v>2</v></c><c><f>2*5</f></c></row>");

    assertThatThrownBy(() -> TopologyFile.read(path))
        .hasMessageContaining("sheet 'Links' line 7: Gbps: '=2*5' is not a bandwidth");
  }

  @Test
  void aWorkbookCannotUnpackWithoutLimit() throws IOException {
    Path path = folder.resolve("bomb.xlsx");
    try (var zip = new ZipOutputStream(Files.newOutputStream(path))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      byte[] mebibyte = new byte[1 << 20];
      for (int i = 0; i <= 128; i++) {
        zip.write(mebibyte);
      }
    }

    assertThatThrownBy(() -> TopologyFile.read(path)).hasMessageContaining("limit of 128 MiB");
  }

  private static String row(int... sharedStrings) {
    return IntStream.of(sharedStrings)
        .mapToObj(i -> "<c t='s'><v>" + i + "</v></c>")
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  private Path workbook(String linkRows) throws IOException {
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
            "<workbook xmlns:r='r'><sheet name='Old links' state='hidden' r:id='x'/><sheet name='Traffic' r:id='t'/><sheet name='Links' r:id='l'/></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='l' Target='l.xml'/><Relationship Id='t' Target='/xl/t.xml'/><Relationship Type='x/sharedStrings' Target='s.xml'/></Relationships>",
            "xl/s.xml",
            "<sst><si><t>From</t></si><si><t>To</t></si><si><t>Gbps</t></si><si><r><t>A</t></r><r><t>_x002C_1</t></r></si><si><t>B</t></si><si><t>3</t></si></sst>",
            "xl/t.xml",
            "<worksheet>" + row(0, 1, 2) + row(3, 4, 5) + "</worksheet>",
            "xl/l.xml",
            "<worksheet>" + linkRows + "</worksheet>");
    Path path = folder.resolve("plan.xlsx");
    try (var zip = new ZipOutputStream(Files.newOutputStream(path))) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return path;
  }
}
