/** The command line: its root, and the commands. */
@NullMarked
package io.waypost.controller.internal.app.cli;

import org.jspecify.annotations.NullMarked;
