/** Disjoint groups, co-routed pairs and units of placement. */
@NullMarked
package io.waypost.controller.internal.control.group;

import org.jspecify.annotations.NullMarked;
