package io.waypost.controller.internal.control.placement;

import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.topology.TedView;

/**
 * What one attempt may use.
 *
 * @param evictsWorseThan it counts on the bandwidth of LSPs whose hold priority is worse
 * @param coRouted false lets members that only prefer symmetry take different links
 * @param anyAlgorithm members that only prefer an SR algorithm go without it
 */
record AttemptOptions(TedView ted, int evictsWorseThan, boolean coRouted, boolean anyAlgorithm) {
  static AttemptOptions of(TedView ted) {
    return new AttemptOptions(ted, Priorities.WORST, true, false);
  }

  AttemptOptions evicting(int worseThan) {
    return new AttemptOptions(ted, worseThan, coRouted, anyAlgorithm);
  }

  AttemptOptions barring(int link) {
    return new AttemptOptions(
        ted.withLinkClosed(link, true), evictsWorseThan, coRouted, anyAlgorithm);
  }
}
