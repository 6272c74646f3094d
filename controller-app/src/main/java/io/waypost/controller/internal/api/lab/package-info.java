/** Fails and restores parts of the demo's network. */
@NullMarked
package io.waypost.controller.internal.api.lab;

import org.jspecify.annotations.NullMarked;
