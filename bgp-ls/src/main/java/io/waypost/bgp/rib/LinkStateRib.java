package io.waypost.bgp.rib;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateObject.Originated;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.Route;
import io.waypost.bgp.Source;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The link-state routes of every peer, merged by NLRI. Thread-safe.
 *
 * <p>An object lasts while any peer advertises it. When the last such peer is lost it stays, stale,
 * because losing a session says nothing about the network. It goes when a peer withdraws it, or on
 * {@link #sweep} or {@link #expire}.
 *
 * <p>Changes are not queued but noted on the objects, so a consumer that is slow to {@link #drain}
 * them sees only each object's latest state and costs no memory.
 */
public final class LinkStateRib {
  /** An object's attribute before and after, null where it is not in the table. */
  public record Change(
      LinkStateNlri nlri,
      @Nullable LinkStateAttribute before,
      @Nullable LinkStateAttribute after) {}

  /** One session's part of the table: its Adj-RIB-In. */
  public final class Feed {
    private final int limit;
    private int size;
    private boolean complete;
    private boolean lost;

    private Feed(int limit) {
      this.limit = limit;
    }

    /** Applies an UPDATE's link-state routes. Returns false if that would pass the feed's limit. */
    public boolean apply(Update update) {
      LinkStateAttribute attribute =
          requireNonNullElse(update.attributes().linkState(), LinkStateAttribute.EMPTY);
      synchronized (LinkStateRib.this) {
        if (lost) {
          return true;
        }
        for (Route route : update.withdrawn()) {
          if (route.nlri() instanceof LinkStateNlri nlri) {
            withdraw(this, nlri, route.pathId());
          }
        }
        for (Route route : update.announced()) {
          if (route.nlri() instanceof LinkStateNlri nlri
              && !announce(this, nlri, route.pathId(), attribute)) {
            return false;
          }
        }
        return true;
      }
    }

    /** The peer has sent its whole table, so what it leaves out is evidence too. */
    public void complete() {
      synchronized (LinkStateRib.this) {
        complete = true;
      }
    }

    /** The session has ended. */
    public void lose(Instant now) {
      synchronized (LinkStateRib.this) {
        lost = true;
        if (staleCount > limit) {
          // Peers that come and go cannot fill the memory with what they leave behind.
          expire(Instant.MAX);
        }
        if (size > 0) {
          entries.values().forEach(entry -> release(this, entry, now));
        }
      }
    }

    /** The routes that the peer advertises. */
    public int size() {
      synchronized (LinkStateRib.this) {
        return size;
      }
    }
  }

  /** One path of one feed; an object's copies form a chain, the latest first. */
  private static final class Copy {
    final Feed feed;
    final long pathId;
    final LinkStateAttribute attribute;
    @Nullable Copy next;

    Copy(Feed feed, long pathId, LinkStateAttribute attribute, @Nullable Copy next) {
      this.feed = feed;
      this.pathId = pathId;
      this.attribute = attribute;
      this.next = next;
    }
  }

  /** An object is live (it has copies), stale (it has only an attribute) or gone (neither). */
  private static final class Entry {
    final LinkStateNlri nlri;
    @Nullable Copy copies;
    @Nullable LinkStateAttribute attribute;
    @Nullable LinkStateAttribute drained;
    @Nullable Instant staleSince;

    /** A peer withdrew it while another kept it. If that one is then lost, it was just slow. */
    boolean disputed;

    boolean noted;

    Entry(LinkStateNlri nlri) {
      this.nlri = nlri;
    }
  }

  private record Originator(Source source, NodeDescriptor node) {}

  private final Map<LinkStateNlri, Entry> entries = new HashMap<>();
  private List<Entry> noted = new ArrayList<>();
  private int size;
  private int staleCount;

  /** Opens the table to a session that may advertise at most {@code limit} routes. */
  public Feed newFeed(int limit) {
    return new Feed(limit);
  }

  /** The objects in the table, stale ones included. */
  public synchronized int size() {
    return size;
  }

  public synchronized int staleCount() {
    return staleCount;
  }

  /** How many objects have been touched since the last {@link #drain}. */
  public synchronized int pendingChanges() {
    return noted.size();
  }

  /** Adds an object as stale, such as one that was saved earlier, unless it is in the table. */
  public synchronized void restore(LinkStateNlri nlri, LinkStateAttribute attribute, Instant now) {
    Entry entry = entries.computeIfAbsent(nlri, Entry::new);
    if (entry.attribute == null) {
      set(entry, attribute, now);
    }
  }

  /**
   * What differs from the last call. If everything was withdrawn, nothing does, and it is all stale
   * instead: the peers have lost their own source, and the network has not vanished.
   */
  public synchronized List<Change> drain(Instant now) {
    if (size == 0) {
      noted.forEach(entry -> set(entry, entry.drained, entry.drained == null ? null : now));
    }
    List<Change> changes = new ArrayList<>(noted.size());
    for (Entry entry : noted) {
      entry.noted = false;
      if (!Objects.equals(entry.drained, entry.attribute)) {
        changes.add(new Change(entry.nlri, entry.drained, entry.attribute));
      }
      entry.drained = entry.attribute;
      if (entry.attribute == null) {
        entries.remove(entry.nlri);
      }
    }
    noted = new ArrayList<>();
    return changes;
  }

  /** Removes the objects that have been stale since before {@code cutoff}. */
  public synchronized void expire(Instant cutoff) {
    if (staleCount == 0) {
      return;
    }
    for (Entry entry : entries.values()) {
      if (entry.staleSince != null && entry.staleSince.isBefore(cutoff)) {
        set(entry, null, null);
      }
    }
  }

  /**
   * Removes the stale objects that a complete feed would have sent if they still existed: those of
   * the nodes it speaks for, and of every node that stale IGP links join to them, since an IGP
   * floods an area whole. Other areas stay as they are until a peer speaks for them.
   */
  public void sweep() {
    List<LinkStateNlri> live = new ArrayList<>();
    List<Entry> stale = new ArrayList<>();
    synchronized (this) {
      if (staleCount == 0) {
        return;
      }
      for (Entry entry : entries.values()) {
        if (entry.staleSince != null) {
          stale.add(entry);
        } else if (inCompleteFeed(entry)) {
          live.add(entry.nlri);
        }
      }
    }
    // Decoding a large table takes too long to hold the sessions up for.
    Set<Originator> covered = covered(live, stale);
    stale.removeIf(
        entry ->
            entry.nlri.object() instanceof Originated it
                ? !covered.contains(new Originator(it.source(), it.local()))
                : covered.isEmpty());
    synchronized (this) {
      for (Entry entry : stale) {
        if (entry.staleSince != null) {
          set(entry, null, null);
        }
      }
    }
  }

  private static Set<Originator> covered(List<LinkStateNlri> live, List<Entry> stale) {
    Set<Originator> covered = new HashSet<>();
    for (LinkStateNlri nlri : live) {
      if (nlri.object() instanceof Originated it) {
        covered.add(new Originator(it.source(), it.local()));
      }
    }
    Map<Originator, List<Originator>> neighbors = new HashMap<>();
    for (Entry entry : stale) {
      if (entry.nlri.object() instanceof LinkStateObject.Link link
          && (link.source().isIsis() || link.source().isOspf())) {
        Originator near = new Originator(link.source(), link.local());
        Originator far = new Originator(link.source(), link.remote());
        neighbors.computeIfAbsent(near, unused -> new ArrayList<>()).add(far);
        neighbors.computeIfAbsent(far, unused -> new ArrayList<>()).add(near);
      }
    }
    Deque<Originator> frontier = new ArrayDeque<>(covered);
    while (!frontier.isEmpty()) {
      for (Originator next : neighbors.getOrDefault(frontier.remove(), List.of())) {
        if (covered.add(next)) {
          frontier.add(next);
        }
      }
    }
    return covered;
  }

  private static boolean inCompleteFeed(Entry entry) {
    for (Copy copy = entry.copies; copy != null; copy = copy.next) {
      if (copy.feed.complete) {
        return true;
      }
    }
    return false;
  }

  private boolean announce(Feed feed, LinkStateNlri nlri, long pathId, LinkStateAttribute sent) {
    Entry entry = entries.get(nlri);
    if (entry != null) {
      remove(entry, copy -> copy.feed == feed && copy.pathId == pathId);
    }
    if (feed.size >= feed.limit) {
      return false;
    }
    if (entry == null) {
      entry = new Entry(nlri);
      entries.put(nlri, entry);
    }
    // Peers mostly agree, and then share one attribute.
    LinkStateAttribute attribute = sent.equals(entry.attribute) ? entry.attribute : sent;
    entry.copies = new Copy(feed, pathId, requireNonNull(attribute), entry.copies);
    entry.disputed = false;
    feed.size++;
    elect(entry);
    return true;
  }

  private void withdraw(Feed feed, LinkStateNlri nlri, long pathId) {
    Entry entry = entries.get(nlri);
    if (entry == null) {
      return;
    }
    remove(entry, copy -> copy.feed == feed && copy.pathId == pathId);
    entry.disputed = true;
    for (Copy copy = entry.copies; copy != null; copy = copy.next) {
      entry.disputed &= copy.feed != feed;
    }
    elect(entry);
  }

  private void release(Feed feed, Entry entry, Instant now) {
    if (remove(entry, copy -> copy.feed == feed)) {
      if (entry.copies == null && !entry.disputed) {
        set(entry, entry.attribute, now);
      } else {
        elect(entry);
      }
    }
  }

  private static boolean remove(Entry entry, Predicate<Copy> unwanted) {
    boolean removed = false;
    Copy kept = null;
    for (Copy copy = entry.copies; copy != null; copy = copy.next) {
      if (!unwanted.test(copy)) {
        kept = copy;
        continue;
      }
      if (kept == null) {
        entry.copies = copy.next;
      } else {
        kept.next = copy.next;
      }
      copy.feed.size--;
      removed = true;
    }
    return removed;
  }

  /** The longest attribute wins, as some reflectors drop TLVs; among equals, the latest. */
  private void elect(Entry entry) {
    LinkStateAttribute best = null;
    for (Copy copy = entry.copies; copy != null; copy = copy.next) {
      if (best == null || copy.attribute.length() > best.length()) {
        best = copy.attribute;
      }
    }
    set(entry, best, null);
  }

  private void set(
      Entry entry, @Nullable LinkStateAttribute attribute, @Nullable Instant staleSince) {
    size += (attribute != null ? 1 : 0) - (entry.attribute != null ? 1 : 0);
    staleCount += (staleSince != null ? 1 : 0) - (entry.staleSince != null ? 1 : 0);
    entry.staleSince = staleSince;
    if (!entry.noted && !Objects.equals(attribute, entry.attribute)) {
      entry.noted = true;
      noted.add(entry);
    }
    entry.attribute = attribute;
  }
}
