/** BGP sessions over TCP: the RFC 4271 state machine, a listener and a dialler. */
@NullMarked
package io.waypost.bgp.session;

import org.jspecify.annotations.NullMarked;
