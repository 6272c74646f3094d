package io.waypost.controller.internal.southbound.pcep.objects;

import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** One instance of an address for the many LSPs that name it. A clash only costs the sharing. */
final class SharedAddresses {
  private static final int BITS = 16;
  private static final AtomicReferenceArray<InetAddress> RECENT =
      new AtomicReferenceArray<>(1 << BITS);

  static InetAddress of(InetAddress address) {
    int slot = (address.hashCode() * 0x9e3779b9) >>> (Integer.SIZE - BITS);
    InetAddress known = RECENT.get(slot);
    if (address.equals(known)) {
      return known;
    }
    RECENT.set(slot, address);
    return address;
  }
}
