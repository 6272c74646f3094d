/** Routes for the topology, and for what operators add to it. */
@NullMarked
package io.waypost.controller.internal.api.topology;

import org.jspecify.annotations.NullMarked;
