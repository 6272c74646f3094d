/** Requests for several paths that keep apart, and their answers. */
@NullMarked
package io.waypost.engine.group;

import org.jspecify.annotations.NullMarked;
