/** The live TE database: what the network advertises, with what operators add to it. */
@NullMarked
package io.waypost.controller.internal.control.topology;

import org.jspecify.annotations.NullMarked;
