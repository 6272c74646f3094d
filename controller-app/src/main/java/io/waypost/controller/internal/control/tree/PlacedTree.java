package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Holder;
import io.waypost.controller.internal.control.ledger.Reservation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The loop's record of one tree. */
final class PlacedTree implements Holder {
  final String name;
  final Reservation reservation;
  Intent<TreeIntent> intent;

  /** What is reserved: the last plan's links or, before one is made, the stored ones. */
  List<String> links = List.of();

  long bps;
  TreeLinks treeLinks = TreeLinks.NONE;

  /** Null until this version of the intent has been planned. */
  @Nullable TreePlan plan;

  /** Null until the plan is stored. Only then is it shown, or sent to a router. */
  @Nullable Map<String, Integer> labels;

  /** The network has changed under its plan. */
  boolean outdated;

  /** Why the last search gave no plan at all. */
  @Nullable String failure;

  TreeStatus.@Nullable State told;

  PlacedTree(Intent<TreeIntent> intent, Reservation reservation) {
    this.name = intent.name();
    this.intent = intent;
    this.reservation = reservation;
  }

  TreeIntent desired() {
    return intent.value();
  }

  /** Whether more bandwidth, or a change anywhere in the network, could do it good. */
  boolean isWanting() {
    return plan == null || plan.isWanting();
  }

  Event.Subject subject() {
    return Event.Subject.of(Event.Kind.TREE, name);
  }

  List<Claim> claims(TreeLinks on, long bandwidthBps) {
    return on.claims(this, bandwidthBps, desired().priorities().hold(), Claim.Basis.SOURCE_ROUTED);
  }
}
