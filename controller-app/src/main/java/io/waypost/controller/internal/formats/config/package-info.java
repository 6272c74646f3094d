/** Typed settings, each a flag, a YAML key and a WAYPOST_* variable. */
@NullMarked
package io.waypost.controller.internal.formats.config;

import org.jspecify.annotations.NullMarked;
