/** The commands that drive a running controller over its REST API. Nothing here loads Spring. */
@NullMarked
package io.waypost.controller.internal.app.cli.client;

import org.jspecify.annotations.NullMarked;
