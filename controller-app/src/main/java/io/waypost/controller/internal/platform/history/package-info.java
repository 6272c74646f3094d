/** The record of what happened and who wrote what: kept, searched and followed. */
@NullMarked
package io.waypost.controller.internal.platform.history;

import org.jspecify.annotations.NullMarked;
