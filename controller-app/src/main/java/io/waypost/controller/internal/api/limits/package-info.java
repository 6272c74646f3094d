/** Bounds the heap, threads and connections that requests in progress hold. */
@NullMarked
package io.waypost.controller.internal.api.limits;

import org.jspecify.annotations.NullMarked;
