/** Lists what the routers' own fast reroute covers, and what it does not. */
@NullMarked
package io.waypost.controller.internal.planning.repair;

import org.jspecify.annotations.NullMarked;
