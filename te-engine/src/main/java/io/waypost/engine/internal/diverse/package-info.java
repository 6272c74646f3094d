/** The search for paths that keep apart. */
@NullMarked
package io.waypost.engine.internal.diverse;

import org.jspecify.annotations.NullMarked;
