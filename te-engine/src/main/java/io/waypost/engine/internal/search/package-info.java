/** The search for one best path. */
@NullMarked
package io.waypost.engine.internal.search;

import org.jspecify.annotations.NullMarked;
