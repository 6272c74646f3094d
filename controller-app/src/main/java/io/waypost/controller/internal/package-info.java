/** The control loop, REST API, web UI and command line. */
@NullMarked
package io.waypost.controller.internal;

import org.jspecify.annotations.NullMarked;
