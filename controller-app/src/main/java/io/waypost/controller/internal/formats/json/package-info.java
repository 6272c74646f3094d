/** Strict JSON, with errors that name the field. */
@NullMarked
package io.waypost.controller.internal.formats.json;

import org.jspecify.annotations.NullMarked;
