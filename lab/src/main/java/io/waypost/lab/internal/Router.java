package io.waypost.lab.internal;

import io.netty.channel.EventLoop;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** An emulated router. Any thread may call it; each call has taken effect when it returns. */
public final class Router {
  private final String name;
  private final EventLoop thread;
  private final HeadEnd state;

  Router(String name, EventLoop thread, HeadEnd state) {
    this.name = name;
    this.thread = thread;
    this.state = state;
  }

  public String name() {
    return name;
  }

  /** Only before it is given a controller. */
  public void imitate(Vendor vendor) {
    tell(router -> router.imitate(vendor));
  }

  public List<LspView> lsps() {
    return ask(router -> router.all().stream().map(router::view).toList());
  }

  public Optional<LspView> lsp(String lspName) {
    return ask(router -> Optional.ofNullable(router.named(lspName)).map(router::view));
  }

  /** As {@link LspView#route}; also empty if there is no such LSP. */
  public String route(String lspName) {
    return lsp(lspName).map(LspView::route).orElse("");
  }

  /** The nodes on the path to each leaf of a tree that is up, sorted. */
  public List<String> tree(String treeName) {
    return ask(router -> router.trees.routes(treeName));
  }

  /** What controllers did that no router should see, and the errors that they sent. */
  public List<String> faults() {
    return ask(router -> router.pceRequests().faults());
  }

  /** With how many controllers it has a session. */
  public int sessionCount() {
    return ask(HeadEnd::sessionCount);
  }

  /** Takes an LSP off the router, as its operator might, whoever made it. */
  public void remove(String lspName) {
    tell(router -> router.remove(held(router, lspName), null, 0));
  }

  /** Gives or takes back a delegation. An initiated LSP without one is an orphan. */
  public void delegate(String lspName, boolean delegated) {
    tell(
        router -> {
          HeldLsp lsp = held(router, lspName);
          lsp.delegable = delegated;
          lsp.returned = false;
          router.report(lsp, null, 0);
        });
  }

  /** Makes the next {@code count} updates go wrong; 0 ends it. */
  public void arrange(Mishap mishap, int count) {
    tell(router -> router.pceRequests().arrange(mishap, count));
  }

  /** Drops its sessions until {@link #connect}, and keeps its LSPs. */
  public void disconnect() {
    tell(router -> router.connect(false));
  }

  public void connect() {
    tell(router -> router.connect(true));
  }

  /** Comes back at once with its configuration alone: no paths, and no initiated LSPs. */
  public void reboot() {
    tell(
        router -> {
          router.connect(false);
          router.forget();
          router.connect(true);
        });
  }

  void tell(Consumer<HeadEnd> action) {
    thread.submit(() -> action.accept(state)).syncUninterruptibly();
  }

  /** Without waiting; later calls still come after it. */
  void post(Consumer<HeadEnd> action) {
    thread.execute(() -> action.accept(state));
  }

  private <T> T ask(Function<HeadEnd, T> question) {
    return thread.submit(() -> question.apply(state)).syncUninterruptibly().getNow();
  }

  private HeldLsp held(HeadEnd router, String lspName) {
    HeldLsp lsp = router.named(lspName);
    if (lsp == null) {
      throw new IllegalArgumentException(name + " has no LSP named " + lspName);
    }
    return lsp;
  }
}
