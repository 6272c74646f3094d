/** The topology model and the path algorithms. */
@NullMarked
package io.waypost.engine;

import org.jspecify.annotations.NullMarked;
