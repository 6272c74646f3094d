/** The engine's topologies, requests and results as files and JSON, in both directions. */
@NullMarked
package io.waypost.controller.internal.formats.forms;

import org.jspecify.annotations.NullMarked;
