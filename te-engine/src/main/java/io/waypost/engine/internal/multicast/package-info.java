/** The search for trees. */
@NullMarked
package io.waypost.engine.internal.multicast;

import org.jspecify.annotations.NullMarked;
