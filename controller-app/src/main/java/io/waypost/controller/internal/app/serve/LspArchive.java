package io.waypost.controller.internal.app.serve;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.loop.ControlPlane;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.StoredLsp;
import io.waypost.db.internal.WriteBehind;
import io.waypost.db.internal.WriteBehindQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps reported LSPs in the database, and hands them back to the loop at the next start. */
final class LspArchive {
  private static final Logger LOG = LoggerFactory.getLogger(LspArchive.class);

  static void connect(ControlPlane plane, WriteBehindQueue storage) {
    WriteBehind.Table<StoredLsp> rows = storage.table("lsp", StoredLsp.class);
    var byRouter = new TreeMap<String, List<StoredLsp>>();
    rows.load((key, lsp) -> byRouter.computeIfAbsent(lsp.pcc(), pcc -> new ArrayList<>()).add(lsp));
    byRouter.forEach((pcc, lsps) -> plane.restore(Router.addressOf(pcc).orElseThrow(), lsps));
    if (!byRouter.isEmpty()) {
      LOG.info(
          "{} stored LSPs of {} routers are stale until reported again",
          byRouter.values().stream().mapToInt(List::size).sum(),
          byRouter.size());
    }
    // On the loop, so that no row is put after a newer one.
    storage.whenReplaced(
        () ->
            plane
                .loop()
                .run(
                    context ->
                        plane.views().lsps().values().stream()
                            .filter(lsp -> !lsp.stale())
                            .forEach(lsp -> rows.put(lsp.key(), StoredLsp.of(lsp)))));
    plane
        .views()
        .subscribeToLsps(
            (before, after) -> {
              if (after == null) {
                rows.remove(requireNonNull(before).key());
              } else if (!after.stale() && (before == null || differsAsStored(before, after))) {
                rows.put(after.key(), StoredLsp.of(after));
              } else {
                storage.refresh("lsp", after.key());
              }
            });
  }

  @SuppressWarnings("ReferenceEquality") // Most new views differ only in what is not stored.
  private static boolean differsAsStored(LspView before, LspView after) {
    boolean sameSources =
        before.report() == after.report()
            && before.path() == after.path()
            && before.delegated() == after.delegated()
            && before.admittedTo() == after.admittedTo()
            && before.bandwidthBps() == after.bandwidthBps()
            && before.displacedFrom().equals(after.displacedFrom());
    return !sameSources
        && (!before.report().intended().equals(after.report().intended())
            || !StoredLsp.of(before).equals(StoredLsp.of(after)));
  }
}
