/** Path profiles and pins, and how they and a router's words make an LSP's demand. */
@NullMarked
package io.waypost.controller.internal.control.profile;

import org.jspecify.annotations.NullMarked;
