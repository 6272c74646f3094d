package io.waypost.bgp.rib;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.Route;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The link-state routes of every peer, merged by object. Thread-safe.
 *
 * <p>An object lasts while any peer advertises it. When the last such peer is lost it stays, stale,
 * because losing a session says nothing about the network. It goes when a peer withdraws it, or on
 * {@link #sweep} or {@link #expire}.
 *
 * <p>Exporters may spell one object as different NLRI. Each is in the table as it was sent, and all
 * have one attribute. What a live peer says of one spelling holds for the stale ones too.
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
      LinkStateAttribute attribute = update.attributes().linkState();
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
        index();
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

    /** The next of those with the same {@link Spelling#hash}. */
    @Nullable Entry alike;

    /** No other has had that hash, which spares most entries a look for their spellings. */
    boolean alone;

    Entry(LinkStateNlri nlri) {
      this.nlri = nlri;
    }
  }

  /** More NLRI than this that look alike are not compared. */
  private static final int MAX_ALIKE = 32;

  private final Map<LinkStateNlri, Entry> entries = new HashMap<>();
  private final Map<Long, Entry> bySpellingHash = new HashMap<>();

  /** New entries that have yet to be compared, so that a first table is published sooner. */
  private List<Entry> unindexed = new ArrayList<>();

  private List<Entry> noted = new ArrayList<>();
  private long serial;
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
    Entry entry = entries.get(nlri);
    entry = entry == null ? add(nlri) : entry;
    if (entry.attribute == null) {
      set(entry, attribute, now);
    }
  }

  /**
   * What differs from the last call. If everything was withdrawn, nothing does, and it is all stale
   * instead: the peers have lost their own source, and the network has not vanished.
   */
  public synchronized List<Change> drain(Instant now) {
    if (noted.isEmpty() || staleCount > 0) {
      index();
    }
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
        forget(entry);
      }
    }
    noted = new ArrayList<>();
    return changes;
  }

  /** The whole table as of the last {@link #drain}, as changes to an empty one. */
  public synchronized List<Change> drained() {
    return entries.values().stream()
        .filter(entry -> entry.drained != null)
        .map(entry -> new Change(entry.nlri, null, entry.drained))
        .toList();
  }

  /** Removes the objects that have been stale since before {@code cutoff}. */
  public synchronized void expire(Instant cutoff) {
    if (staleCount == 0) {
      return;
    }
    index();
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
      index();
      for (Entry entry : entries.values()) {
        if (entry.staleSince != null) {
          stale.add(entry);
        } else if (inCompleteFeed(entry)) {
          live.add(entry.nlri);
        }
      }
    }
    // Decoding a large table takes too long to hold the sessions up for.
    var coverage = new Coverage(live, stale.stream().map(entry -> entry.nlri).toList());
    stale.removeIf(entry -> !coverage.includes(entry.nlri));
    synchronized (this) {
      for (Entry entry : stale) {
        if (entry.staleSince != null) {
          set(entry, null, null);
        }
      }
    }
  }

  private static boolean inCompleteFeed(Entry entry) {
    for (Copy copy = entry.copies; copy != null; copy = copy.next) {
      if (copy.feed.complete) {
        return true;
      }
    }
    return false;
  }

  private boolean announce(
      Feed feed, LinkStateNlri nlri, long pathId, @Nullable LinkStateAttribute sent) {
    Entry entry = entries.get(nlri);
    if (entry != null) {
      index();
    }
    Copy former =
        entry == null ? null : remove(entry, copy -> copy.feed == feed && copy.pathId == pathId);
    if (feed.size >= feed.limit) {
      return false;
    }
    boolean isNew = entry == null;
    entry = entry == null ? add(nlri) : entry;
    LinkStateAttribute attribute = requireNonNullElse(sent, LinkStateAttribute.EMPTY);
    if (attribute.length() == 0 && isLost(nlri, sent)) {
      attribute = former != null ? former.attribute : attribute;
    } else if (attribute.equals(entry.attribute)) {
      // Peers mostly agree, and then share one attribute.
      attribute = requireNonNull(entry.attribute);
    }
    Copy copy = new Copy(feed, pathId, attribute, serial++, former);
    copy.next = entry.copies;
    entry.copies = copy;
    feed.size++;
    if (isNew) {
      set(entry, attribute, null);
    } else {
      announced(entry);
    }
    return true;
  }

  private void announced(Entry entry) {
    List<Entry> spellings = spellings(entry);
    for (Entry each : spellings) {
      each.disputed = false;
    }
    elect(entry, spellings);
  }

  /**
   * Whether a bare NLRI has lost its attribute on the way (RFC 9552 section 8.2.2). It still
   * exists, and what was last known of it is nearer the truth than nothing. A prefix may really
   * have none.
   */
  private static boolean isLost(LinkStateNlri nlri, @Nullable LinkStateAttribute sent) {
    LinkStateObject object = nlri.object();
    return object instanceof LinkStateObject.Link
        || (sent == null && object instanceof LinkStateObject.Node);
  }

  private void withdraw(Feed feed, LinkStateNlri nlri, long pathId) {
    index();
    Entry known = entries.get(nlri);
    // It may be known by another spelling only.
    Entry entry = known == null ? new Entry(nlri) : known;
    remove(entry, copy -> copy.feed == feed && copy.pathId == pathId);
    List<Entry> spellings = spellings(entry);
    boolean disputed = copiesOf(spellings).stream().noneMatch(copy -> copy.feed == feed);
    for (Entry each : spellings) {
      each.disputed = disputed;
      if (disputed && each.copies == null) {
        set(each, null, null);
      }
    }
    elect(entry, spellings);
  }

  private void release(Feed feed, Entry entry, Instant now) {
    if (remove(entry, copy -> copy.feed == feed) == null) {
      return;
    }
    List<Entry> spellings = spellings(entry);
    if (entry.copies == null
        && !entry.disputed
        && copiesOf(spellings).stream().noneMatch(copy -> copy.feed.complete && !copy.feed.lost)) {
      set(entry, entry.attribute, now);
    } else {
      elect(entry, spellings);
    }
  }

  private Entry add(LinkStateNlri nlri) {
    Entry entry = new Entry(nlri);
    entries.put(nlri, entry);
    unindexed.add(entry);
    return entry;
  }

  /** Joins the new entries to their other spellings. */
  private void index() {
    if (unindexed.isEmpty()) {
      return;
    }
    List<Entry> fresh = unindexed;
    unindexed = new ArrayList<>();
    fresh.forEach(this::index);
    for (Entry entry : fresh) {
      if (!entry.alone && entry.copies != null) {
        announced(entry);
      }
    }
  }

  private void index(Entry entry) {
    Entry last = bySpellingHash.putIfAbsent(Spelling.hash(entry.nlri), entry);
    entry.alone = true;
    for (int count = 1; last != null && count < MAX_ALIKE; count++) {
      if (last.alike == null) {
        last.alike = entry;
        last.alone = false;
        entry.alone = false;
        break;
      }
      last = last.alike;
    }
  }

  private void forget(Entry entry) {
    entries.remove(entry.nlri);
    bySpellingHash.computeIfPresent(
        Spelling.hash(entry.nlri),
        (hash, first) -> {
          for (Entry each = first; each != null; each = each.alike) {
            each.alike = each.alike == entry ? entry.alike : each.alike;
          }
          return first == entry ? entry.alike : first;
        });
  }

  /** The entries of one object, this one included. */
  private List<Entry> spellings(Entry entry) {
    Entry first = entry.alone ? null : bySpellingHash.get(Spelling.hash(entry.nlri));
    if (first == null) {
      return List.of(entry);
    }
    Spelling own = Spelling.of(entry.nlri);
    Map<Entry, Spelling> same = new LinkedHashMap<>(Map.of(entry, own));
    for (Entry each = first; each != null; each = each.alike) {
      same.computeIfAbsent(each, other -> Spelling.of(other.nlri));
    }
    same.values().removeIf(other -> !other.essentials().equals(own.essentials()));
    if (!Spelling.agree(same.values())) {
      same.values().removeIf(other -> !other.equals(own));
    }
    return List.copyOf(same.keySet());
  }

  private static List<Copy> copiesOf(List<Entry> spellings) {
    List<Copy> copies = new ArrayList<>(2);
    for (Entry entry : spellings) {
      for (Copy copy = entry.copies; copy != null; copy = copy.next) {
        copies.add(copy);
      }
    }
    return copies;
  }

  /** Returns one of the copies that it took out, if any. */
  private static @Nullable Copy remove(Entry entry, Predicate<Copy> unwanted) {
    Copy removed = null;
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
      removed = copy;
    }
    return removed;
  }

  /** Gives every spelling of an object what its copies say, after a change to those of one. */
  private void elect(Entry changed, List<Entry> spellings) {
    if (changed.copies == null && (changed.staleSince == null || changed.disputed)) {
      set(changed, null, null);
    }
    List<Copy> copies = copiesOf(spellings);
    if (copies.isEmpty()) {
      return;
    }
    LinkStateAttribute merged = copies.size() == 1 ? copies.get(0).attribute : Copy.merge(copies);
    for (Entry entry : spellings) {
      if (merged.length() == 0 && entry.attribute != null && isLost(entry.nlri, merged)) {
        merged = entry.attribute;
      }
    }
    for (Entry entry : spellings) {
      if (entry.copies != null) {
        set(entry, merged, null);
      } else if (entry.staleSince != null) {
        set(entry, merged, entry.staleSince);
      }
    }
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
