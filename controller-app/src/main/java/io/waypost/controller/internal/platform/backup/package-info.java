/** All intent as one file, and back. */
@NullMarked
package io.waypost.controller.internal.platform.backup;

import org.jspecify.annotations.NullMarked;
