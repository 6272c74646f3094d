/** LSPs that keep apart, or that follow each other both ways. */
@NullMarked
package io.waypost.controller.internal.control.group;

import org.jspecify.annotations.NullMarked;
