/** Follows segment lists and hop lists, and checks the result against a request. */
@NullMarked
package io.waypost.engine.internal.trace;

import org.jspecify.annotations.NullMarked;
