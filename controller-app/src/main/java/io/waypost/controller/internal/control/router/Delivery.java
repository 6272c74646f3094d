package io.waypost.controller.internal.control.router;

/** How an LSP reaches its head-end. */
public enum Delivery {
  PCEP,
  /** As an SR Policy (RFC 9830), which no router confirms. */
  BGP
}
