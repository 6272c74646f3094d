package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.controller.internal.southbound.bgpls.PrefixFacts.Mapping;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The SIDs that mapping servers give to routers without their own (RFC 8661). */
final class MappingServers {
  private record Offer(int preference, Mapping mapping, BigInteger first) {}

  private static final Comparator<Offer> BEST_FIRST =
      Comparator.<Offer>comparingInt(offer -> -offer.preference())
          .thenComparingInt(offer -> offer.mapping().size())
          .thenComparing(Offer::first)
          .thenComparingInt(offer -> offer.mapping().algorithm())
          .thenComparingLong(offer -> offer.mapping().firstIndex());

  private final List<Offer> offers = new ArrayList<>();

  MappingServers(Collection<IgpNode> nodes) {
    for (IgpNode node : nodes) {
      NodeFacts facts = node.facts;
      // A server of preference 0 is not to be used.
      if (node.isPresent() && facts.mappingPreference > 0) {
        for (Mapping mapping : facts.prefixes.mappings) {
          offers.add(new Offer(facts.mappingPreference, mapping, number(mapping.first())));
        }
      }
    }
    offers.sort(BEST_FIRST);
  }

  private static BigInteger number(InetAddress address) {
    return new BigInteger(1, address.getAddress());
  }

  /** Adds a SID for each address and algorithm that has none yet. */
  void complete(Collection<PrefixSid> sids, Collection<InetAddress> addresses) {
    if (offers.isEmpty()) {
      return;
    }
    for (InetAddress address : addresses) {
      Prefix prefix = Prefix.host(address);
      BigInteger number = number(address);
      for (Offer offer : offers) {
        Mapping mapping = offer.mapping();
        BigInteger offset = number.subtract(offer.first());
        if (mapping.first().getClass() == address.getClass()
            && offset.signum() >= 0
            && offset.compareTo(BigInteger.valueOf(mapping.size())) < 0
            && sids.stream()
                .noneMatch(
                    it -> prefix.equals(it.prefix()) && it.algorithm() == mapping.algorithm())) {
          int index = (int) mapping.firstIndex() + offset.intValue();
          sids.add(new PrefixSid(prefix, mapping.algorithm(), index, PrefixSid.Kind.MAPPED));
        }
      }
    }
  }
}
