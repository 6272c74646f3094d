/** Translates the files of graph tools, spreadsheets and public collections into our own fields. */
@NullMarked
package io.waypost.controller.internal.formats.imports;

import org.jspecify.annotations.NullMarked;
