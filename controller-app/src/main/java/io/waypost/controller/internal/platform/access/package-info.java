/** Who is calling, and what they may do. */
@NullMarked
package io.waypost.controller.internal.platform.access;

import org.jspecify.annotations.NullMarked;
