/** What routers do by themselves when a link or neighbour fails. */
@NullMarked
package io.waypost.engine.repair;

import org.jspecify.annotations.NullMarked;
