/** The routers and their LSPs: what is reported, what is wanted, and the orders in between. */
@NullMarked
package io.waypost.controller.internal.control.lsp;

import org.jspecify.annotations.NullMarked;
