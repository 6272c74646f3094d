/** The one scheduler of all searches that place traffic. */
@NullMarked
package io.waypost.controller.internal.control.search;

import org.jspecify.annotations.NullMarked;
