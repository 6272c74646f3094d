package io.waypost.controller.internal.bgpls;

import io.waypost.bgp.LinkStateNlri;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The adverts between two nodes, in both directions. */
final class Adjacency {
  /** Matching adverts to each other takes the square of their number. */
  static final int MAX_ADVERTS = 2_048;

  final IgpNode one;
  final IgpNode other;
  final List<Advert> adverts = new ArrayList<>(2);
  boolean changed;

  Adjacency(IgpNode one, IgpNode other) {
    this.one = one;
    this.other = other;
  }

  @Nullable Advert find(LinkStateNlri nlri) {
    for (Advert advert : adverts) {
      if (advert.nlri.equals(nlri)) {
        return advert;
      }
    }
    return null;
  }

  boolean leaves(IgpNode node) {
    return adverts.stream().anyMatch(advert -> advert.from == node);
  }
}
