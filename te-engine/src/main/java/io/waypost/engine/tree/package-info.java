/** Requests for point-to-multipoint trees, and their answers. */
@NullMarked
package io.waypost.engine.tree;

import org.jspecify.annotations.NullMarked;
