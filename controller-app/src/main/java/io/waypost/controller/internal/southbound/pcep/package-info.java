/**
 * The PCEP adapter: it listens for routers, and translates between their messages and the loop's
 * ports.
 */
@NullMarked
package io.waypost.controller.internal.southbound.pcep;

import org.jspecify.annotations.NullMarked;
