/** HTTP requests to addresses that an admin has set. */
@NullMarked
package io.waypost.controller.internal.platform.outbound;

import org.jspecify.annotations.NullMarked;
