/** The LSP database: what routers report, what tunnels desire, and the updates in flight. */
@NullMarked
package io.waypost.controller.internal.control.lsp;

import org.jspecify.annotations.NullMarked;
