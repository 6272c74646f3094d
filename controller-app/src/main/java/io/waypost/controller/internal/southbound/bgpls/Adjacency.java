package io.waypost.controller.internal.southbound.bgpls;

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

  /** This one, and those of the other protocols that its two routers run between them. */
  List<Adjacency> betweenItsRouters() {
    List<Adjacency> all = new ArrayList<>(1);
    for (IgpNode near : one.router().members) {
      for (IgpNode far : other.router().members) {
        Adjacency adjacency = near.adjacencies.get(far);
        if (adjacency != null && !all.contains(adjacency)) {
          all.add(adjacency);
        }
      }
    }
    return all;
  }

  boolean leaves(IgpNode node) {
    return adverts.stream().anyMatch(advert -> advert.from == node);
  }
}
