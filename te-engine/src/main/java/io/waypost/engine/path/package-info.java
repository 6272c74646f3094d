/** Requests for one path, and their answers. */
@NullMarked
package io.waypost.engine.path;

import org.jspecify.annotations.NullMarked;
