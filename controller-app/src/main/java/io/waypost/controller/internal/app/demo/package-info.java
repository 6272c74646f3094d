/** The emulated network as people use it: read from a file, broken on request, and in the demo. */
@NullMarked
package io.waypost.controller.internal.app.demo;

import org.jspecify.annotations.NullMarked;
