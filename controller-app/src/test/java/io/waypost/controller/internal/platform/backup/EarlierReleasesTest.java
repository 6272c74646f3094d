package io.waypost.controller.internal.platform.backup;

import static io.waypost.controller.internal.testing.Run.waypost;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What any release stored, every later one must open. */
class EarlierReleasesTest {
  static List<Path> releases() throws IOException {
    try (Stream<Path> entries =
        Files.list(Checkout.file("controller-app/src/test/resources/releases"))) {
      return entries.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsDatabaseMigratesAndGivesTheSameAnswers(Path release) throws Exception {
    String database = TestDatabase.newDatabaseUrl();
    try (var connection = DriverManager.getConnection(database)) {
      connection.createStatement().execute(Files.readString(release.resolve("database.sql")));
    }

    try (var pce = TestController.start("--db-url", database)) {
      assertAnswers(pce, release, "intent");
      assertAnswers(pce, release, "observed");
      assertSqlShows(pce, database, "node", "link", "lsp", "tunnel");
      assertThat(new Sql(database).rows("SELECT * FROM waypost.lsp_link")).isNotEmpty();
      pce.put("/profiles/99", "{}").ok();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsBackupRestoresAndGivesTheSameAnswers(Path release) {
    String database = TestDatabase.newUrl();

    assertThat(waypost("restore", release.resolve("backup.json"), "--db-url", database).err())
        .isEmpty();

    try (var pce = TestController.start("--db-url", database)) {
      assertAnswers(pce, release, "intent");
      assertSqlShows(pce, database, "tunnel");
    }
  }

  private static void assertSqlShows(TestController pce, String database, String... views) {
    var sql =
        new Sql(
            database.contains("currentSchema") ? database : database + "&currentSchema=waypost");
    for (String view : views) {
      TestController.eventually(
          () ->
              assertThat(sql.rows("SELECT * FROM " + view))
                  .isNotEmpty()
                  .hasSameSizeAs(pce.items("/" + view + "s")));
    }
  }

  private static void assertAnswers(TestController pce, Path release, String part) {
    JsonNode answers = JsonMapper.shared().readTree(release.resolve("answers.json")).get(part);
    assertThat(answers).isNotEmpty();
    answers.forEachEntry((route, expected) -> assertHolds(pce.get(route).ok(), expected, route));
  }

  /** A later release may add fields. */
  private static void assertHolds(JsonNode actual, JsonNode expected, String place) {
    if (expected.isObject()) {
      expected.forEachEntry(
          (name, value) -> assertHolds(actual.path(name), value, place + " " + name));
    } else if (expected.isArray()) {
      assertThat(actual.size()).as(place).isEqualTo(expected.size());
      for (int i = 0; i < expected.size(); i++) {
        assertHolds(actual.get(i), expected.get(i), place + "[" + i + "]");
      }
    } else {
      assertThat(actual).as(place).isEqualTo(expected);
    }
  }
}
