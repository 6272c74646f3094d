package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.access.AccessSettings;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Refuses a body over the limit, whether its length is declared or not. Parsed JSON takes many
 * times its size, so the large bodies in progress also share that limit, and wait for room.
 */
@Component
final class BodyLimit extends OncePerRequestFilter {
  private static final int SMALL_BYTES = 16 << 10;
  private static final int WAIT_SECONDS = 30;

  /** Thrown into whoever reads past a limit. */
  static final class Exceeded extends IOException {
    private static final long serialVersionUID = 1;

    final int status;

    Exceeded(int status, String message) {
      super(message);
      this.status = status;
    }
  }

  private final int maxBytes;
  private final String complaint;
  private final Semaphore room;

  BodyLimit(Settings settings) {
    int mebibytes = settings.get(AccessSettings.MAX_BODY_MIB);
    this.maxBytes = mebibytes << 20;
    this.complaint = "the body is larger than " + mebibytes + " MiB (see --max-body-mib)";
    this.room = new Semaphore(maxBytes, true);
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    long declared = request.getContentLengthLong();
    if (declared > maxBytes) {
      Problem.of(413, complaint, request).send(response);
      return;
    }
    var body = new Counted(request.getInputStream(), declared < 0 ? maxBytes : (int) declared);
    try {
      chain.doFilter(
          new HttpServletRequestWrapper(request) {
            @Override
            public ServletInputStream getInputStream() {
              return body;
            }
          },
          response);
    } finally {
      body.leaveRoom();
    }
  }

  private final class Counted extends ServletInputStream {
    private final ServletInputStream body;
    private final int mostBytes;
    private long count;
    private boolean hasRoom;

    Counted(ServletInputStream body, int mostBytes) {
      this.body = body;
      this.mostBytes = mostBytes;
    }

    @Override
    public int read() throws IOException {
      int value = body.read();
      count(value < 0 ? 0 : 1);
      return value;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = body.read(into, offset, length);
      count(Math.max(read, 0));
      return read;
    }

    @Override
    public boolean isFinished() {
      return body.isFinished();
    }

    @Override
    public boolean isReady() {
      return body.isReady();
    }

    @Override
    public void setReadListener(ReadListener listener) {
      body.setReadListener(listener);
    }

    void leaveRoom() {
      room.release(hasRoom ? mostBytes : 0);
    }

    private void count(int bytes) throws Exceeded {
      count += bytes;
      if (count > maxBytes) {
        throw new Exceeded(413, complaint);
      }
      if (count > SMALL_BYTES && !hasRoom) {
        try {
          hasRoom = room.tryAcquire(mostBytes, WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
        if (!hasRoom) {
          throw new Exceeded(503, "other large requests are in progress; try again");
        }
      }
    }
  }
}
