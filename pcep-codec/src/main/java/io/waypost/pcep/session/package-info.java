/** The PCEP session state machine on a Netty channel, for a PCE or a PCC. */
@NullMarked
package io.waypost.pcep.session;

import org.jspecify.annotations.NullMarked;
