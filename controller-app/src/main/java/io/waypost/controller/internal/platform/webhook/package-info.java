/** Posts the history to addresses that an admin has named. */
@NullMarked
package io.waypost.controller.internal.platform.webhook;

import org.jspecify.annotations.NullMarked;
