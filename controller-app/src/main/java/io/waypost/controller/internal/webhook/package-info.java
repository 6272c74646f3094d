/** Posts the history to addresses that an admin has named. */
@NullMarked
package io.waypost.controller.internal.webhook;

import org.jspecify.annotations.NullMarked;
