/** A BGP speaker for link state and SR Policy. */
@NullMarked
package io.waypost.bgp;

import org.jspecify.annotations.NullMarked;
