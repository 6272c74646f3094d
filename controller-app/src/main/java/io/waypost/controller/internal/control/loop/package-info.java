/** The one thread that owns the LSP table and the ledger, and what other threads may ask of it. */
@NullMarked
package io.waypost.controller.internal.control.loop;

import org.jspecify.annotations.NullMarked;
