/** The commands for the mode and the hold. */
@NullMarked
package io.waypost.controller.internal.app.cli.client.safety;

import org.jspecify.annotations.NullMarked;
