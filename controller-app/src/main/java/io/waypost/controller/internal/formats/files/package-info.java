/** Text files, tables, JSON and YAML as people save them, with errors that name line and cause. */
@NullMarked
package io.waypost.controller.internal.formats.files;

import org.jspecify.annotations.NullMarked;
