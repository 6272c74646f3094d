package io.waypost.db.internal;

import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Position;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The intent as a controller last saw it, in its data dir: the position on the first line, then a
 * document on each. With it a restarted controller notices a database that is older or another's.
 */
public record IntentCopy(Path dataDir) {
  private static final Logger LOG = LoggerFactory.getLogger(IntentCopy.class);

  private record Header(Position head, int documents) {}

  public Path file() {
    return dataDir.resolve("intent.jsonl");
  }

  /** Empty if there is none, or it is damaged: the database is then all that there is. */
  public Optional<Contents> read() {
    if (!Files.exists(file())) {
      return Optional.empty();
    }
    try (BufferedReader lines = Files.newBufferedReader(file())) {
      Header header = StoredJson.read(lines.readLine(), Header.class);
      List<Document> documents =
          lines.lines().map(line -> StoredJson.read(line, Document.class)).toList();
      if (documents.size() != header.documents() || !header.head().known()) {
        throw new IOException("it is incomplete");
      }
      return Optional.of(new Contents(header.head(), documents));
    } catch (IOException | RuntimeException e) {
      LOG.warn("{} is ignored, so the database is taken as it is: {}", file(), e.getMessage());
      return Optional.empty();
    }
  }

  public void write(Contents contents) throws IOException {
    var header = new Header(contents.head(), contents.documents().size());
    PrivateFiles.write(
        file(),
        Stream.concat(Stream.of(header), contents.documents().stream())
            .map(line -> StoredJson.write(line) + "\n"));
  }
}
