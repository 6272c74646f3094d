package io.waypost.controller.internal.api.limits;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.json.StrictJson;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.ObjectReader;

/**
 * A request whose body is received whole and measured before it is parsed. Parsed JSON can take 50
 * times its size, so room is taken by the number of values, and only once the client has sent all.
 */
public final class BoundedBody extends HttpServletRequestWrapper {
  private static final int CHUNK_BYTES = 16 << 10;

  /** So few fit in the heap even if every thread has them. */
  private static final int FREE_VALUES = 1000;

  /** While it is parsed, text takes as much heap as one value for so many bytes. */
  private static final int TEXT_BYTES_PER_VALUE = 20;

  /** Looking for repeated fields would keep their names. */
  private static final ObjectReader SCANNER =
      StrictJson.mapper().reader().without(StreamReadFeature.STRICT_DUPLICATE_DETECTION);

  private final Allowance allowance;
  private final Rooms rooms;
  private final List<byte[]> chunks = new ArrayList<>();
  private long length;
  private @Nullable ServletInputStream received;

  public BoundedBody(HttpServletRequest request, Allowance allowance) {
    super(request);
    this.allowance = allowance;
    this.rooms = allowance.rooms;
  }

  public static void checkDeclaredLength(HttpServletRequest request, Rooms rooms) {
    checkLength(request.getContentLengthLong(), rooms);
  }

  /** Throws a {@link Refusal} for a body that is too large, or finds no room. */
  @Override
  public ServletInputStream getInputStream() throws IOException {
    if (received == null) {
      receive(super.getInputStream());
      if (length > 0) {
        makeRoomToParse();
      }
      received = new Received(replay(), length);
    }
    return received;
  }

  private static void checkLength(long length, Rooms rooms) {
    if (length > rooms.maxBodyBytes) {
      throw Refusal.tooLarge(
          "the body is larger than " + (rooms.maxBodyBytes >> 20) + " MiB (see --max-body-mib)");
    }
  }

  private void receive(InputStream body) throws IOException {
    long declared = getContentLengthLong();
    byte[] chunk;
    do {
      chunk = body.readNBytes(CHUNK_BYTES);
      chunks.add(chunk);
      length += chunk.length;
      checkLength(length, rooms);
      if (length > CHUNK_BYTES) {
        // All at once, or bodies that are half received could wait for each other.
        allowance.hold(rooms.bodyBytes, declared < 0 ? rooms.maxBodyBytes : declared);
      }
    } while (chunk.length == CHUNK_BYTES);
  }

  private void makeRoomToParse() {
    MediaType type =
        getContentType() == null
            ? MediaType.APPLICATION_JSON
            : MediaType.parseMediaType(getContentType());
    if (!type.getSubtype().equals("json") && !"json".equals(type.getSubtypeSuffix())) {
      throw new ResponseStatusException(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE,
          "Content-Type: expected application/json, not " + Spelling.shortened(type.toString()));
    }
    long values = countValues(() -> SCANNER.createParser(replay()));
    Charset charset = type.getCharset();
    if (charset != null && !charset.equals(StandardCharsets.UTF_8)) {
      // Spring decodes some charsets itself, and leaves others to the parser's detection.
      values =
          Math.max(
              values,
              countValues(() -> SCANNER.createParser(new InputStreamReader(replay(), charset))));
    }
    if (values > rooms.maxBodyValues) {
      throw Refusal.tooLarge(
          "the body has more than %d values, an object or list counting as two; send it in parts"
              .formatted(rooms.maxBodyValues));
    }
    long weight = values + length / TEXT_BYTES_PER_VALUE;
    if (weight > FREE_VALUES) {
      allowance.hold(rooms.bodyValues, weight);
    }
  }

  private long countValues(Supplier<JsonParser> parsers) {
    long count = 0;
    try (JsonParser parser = parsers.get()) {
      while (count <= rooms.maxBodyValues && parser.nextToken() != null) {
        count += parser.hasToken(JsonToken.PROPERTY_NAME) ? 0 : 1;
      }
    } catch (JacksonException e) {
      // The route's parser stops at the same place, and can name the field.
    }
    return count;
  }

  private InputStream replay() {
    return new SequenceInputStream(
        Collections.enumeration(chunks.stream().map(ByteArrayInputStream::new).toList()));
  }

  private static final class Received extends ServletInputStream {
    private final InputStream bytes;
    private long left;

    Received(InputStream bytes, long length) {
      this.bytes = bytes;
      this.left = length;
    }

    @Override
    public int read() throws IOException {
      left--;
      return bytes.read();
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
      int read = bytes.read(into, offset, most);
      left -= Math.max(read, 0);
      return read;
    }

    @Override
    public boolean isFinished() {
      return left <= 0;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw new IllegalStateException("the body has been received already");
    }
  }
}
