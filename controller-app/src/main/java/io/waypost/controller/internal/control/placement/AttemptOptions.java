package io.waypost.controller.internal.control.placement;

import java.util.BitSet;

/**
 * What one attempt may use.
 *
 * @param evictsWorseThan it counts on the bandwidth of LSPs that hold at a worse priority
 * @param barred links to keep off besides those under maintenance; never changed
 * @param coRouted false lets members that only prefer symmetry go their own ways
 */
record AttemptOptions(int evictsWorseThan, BitSet barred, boolean coRouted) {
  AttemptOptions evicting(int worseThan) {
    return new AttemptOptions(worseThan, barred, coRouted);
  }

  AttemptOptions barring(int link) {
    BitSet more = (BitSet) barred.clone();
    more.set(link);
    return new AttemptOptions(evictsWorseThan, more, coRouted);
  }
}
