package io.waypost.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Cuts a message's objects into entries. Goes by class, so that a damaged object still counts. */
final class Grouping {
  private Grouping() {}

  static List<Entry> whole(List<PcepObject> objects) {
    return objects.isEmpty() ? List.of() : List.of(new Entry(objects));
  }

  static List<Entry> byRequest(List<PcepObject> objects) {
    return cut(
        objects,
        i -> {
          int objectClass = objects.get(i).objectClass();
          return objectClass == Rp.CLASS || objectClass == Svec.CLASS;
        });
  }

  /** An SRP starts an entry, and so does an LSP that no SRP is waiting for. */
  static List<Entry> byLsp(List<PcepObject> objects) {
    return cut(
        objects,
        i -> {
          int objectClass = objects.get(i).objectClass();
          return objectClass == Srp.CLASS || (objectClass == Lsp.CLASS && !srpWaits(objects, i));
        });
  }

  private static boolean srpWaits(List<PcepObject> objects, int before) {
    for (int i = before - 1; i >= 0; i--) {
      int objectClass = objects.get(i).objectClass();
      if (objectClass == Srp.CLASS || objectClass == Lsp.CLASS) {
        return objectClass == Srp.CLASS;
      }
    }
    return false;
  }

  /**
   * The RFCs put requests before their errors or notifications; FRR puts them after. Whichever
   * comes first in the message starts each entry.
   */
  static List<Entry> bySubject(List<PcepObject> objects) {
    boolean requestsLead = !objects.isEmpty() && namesRequest(objects.get(0));
    return cut(
        objects,
        i ->
            requestsLead
                ? namesRequest(objects.get(i)) && !namesRequest(objects.get(i - 1))
                : isVerdict(objects.get(i)) && !isVerdict(objects.get(i - 1)));
  }

  private static boolean namesRequest(PcepObject object) {
    return object.objectClass() == Rp.CLASS || object.objectClass() == Srp.CLASS;
  }

  private static boolean isVerdict(PcepObject object) {
    return object.objectClass() == ErrorObject.CLASS || object.objectClass() == Notification.CLASS;
  }

  private static List<Entry> cut(List<PcepObject> objects, IntPredicate startsEntry) {
    List<Entry> entries = new ArrayList<>(1);
    int from = 0;
    for (int i = 1; i <= objects.size(); i++) {
      if (i == objects.size() || startsEntry.test(i)) {
        entries.add(new Entry(objects.subList(from, i)));
        from = i;
      }
    }
    return entries;
  }
}
