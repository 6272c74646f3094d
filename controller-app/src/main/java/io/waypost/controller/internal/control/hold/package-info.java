/** Holds back teardowns and preemptions while the topology may be wrong. */
@NullMarked
package io.waypost.controller.internal.control.hold;

import org.jspecify.annotations.NullMarked;
