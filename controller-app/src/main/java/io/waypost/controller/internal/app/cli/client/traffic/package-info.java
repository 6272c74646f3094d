/** Commands for measured traffic. */
@NullMarked
package io.waypost.controller.internal.app.cli.client.traffic;

import org.jspecify.annotations.NullMarked;
