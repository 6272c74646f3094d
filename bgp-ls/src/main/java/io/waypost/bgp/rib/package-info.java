/** The link-state routes of every peer, merged into one table. */
@NullMarked
package io.waypost.bgp.rib;

import org.jspecify.annotations.NullMarked;
