package io.waypost.controller.internal.control.ledger;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One link's reservations.
 *
 * @param reservableBps its capacity times the subscription factor
 * @param foreignBps what the router says is reserved by LSPs that nobody has reported to us
 * @param byHoldPriority priority 0 first
 */
public record LinkUsage(
    long reservableBps, long reservedBps, long foreignBps, List<Long> byHoldPriority) {
  static final LinkUsage NONE =
      new LinkUsage(0, 0, 0, Collections.nCopies(LinkAccount.PRIORITIES, 0L));

  static LinkUsage of(LinkAccount account) {
    List<Long> byPriority =
        IntStream.range(0, LinkAccount.PRIORITIES)
            .mapToObj(
                p ->
                    account.held(Pools.WHOLE_LINK, p)
                        - (p == 0 ? 0 : account.held(Pools.WHOLE_LINK, p - 1)))
            .toList();
    return new LinkUsage(
        account.limits[Pools.WHOLE_LINK], account.reservedBps, account.foreign(0), byPriority);
  }
}
