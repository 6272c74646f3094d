/** Traffic that collectors have measured on LSPs and links. */
@NullMarked
package io.waypost.controller.internal.planning.traffic;

import org.jspecify.annotations.NullMarked;
