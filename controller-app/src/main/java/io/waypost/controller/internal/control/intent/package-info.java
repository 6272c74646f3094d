/** Everything durable that an operator writes: named, versioned documents. */
@NullMarked
package io.waypost.controller.internal.control.intent;

import org.jspecify.annotations.NullMarked;
