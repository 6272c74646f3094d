/** The one thread that owns the LSP table and the ledger, and its wiring into the controller. */
@NullMarked
package io.waypost.controller.internal.control.loop;

import org.jspecify.annotations.NullMarked;
