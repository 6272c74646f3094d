/** PCEP messages, their codec and the session state machine. */
@NullMarked
package io.waypost.pcep;

import org.jspecify.annotations.NullMarked;
