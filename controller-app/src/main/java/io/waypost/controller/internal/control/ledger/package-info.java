/** The one account of bandwidth, for SR and RSVP-TE alike. */
@NullMarked
package io.waypost.controller.internal.control.ledger;

import org.jspecify.annotations.NullMarked;
