package io.waypost.controller.internal.control.placement;

import java.util.BitSet;

/**
 * What one attempt may use.
 *
 * @param evictsWorseThan it counts on the bandwidth of LSPs that hold at a worse priority
 * @param barred links to keep off besides those under maintenance; never changed
 * @param coRouted false lets members that only prefer symmetry go their own ways
 */
record Terms(int evictsWorseThan, BitSet barred, boolean coRouted) {
  Terms evicting(int worseThan) {
    return new Terms(worseThan, barred, coRouted);
  }

  Terms barring(int link) {
    BitSet more = (BitSet) barred.clone();
    more.set(link);
    return new Terms(evictsWorseThan, more, coRouted);
  }
}
