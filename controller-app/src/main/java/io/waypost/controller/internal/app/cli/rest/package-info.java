/** What the commands that talk to a running controller share. */
@NullMarked
package io.waypost.controller.internal.app.cli.rest;

import org.jspecify.annotations.NullMarked;
