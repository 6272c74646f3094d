/** The TE database as routers print it. {@code RouterDump} is the way in. */
@NullMarked
package io.waypost.controller.internal.formats.dumps;

import org.jspecify.annotations.NullMarked;
