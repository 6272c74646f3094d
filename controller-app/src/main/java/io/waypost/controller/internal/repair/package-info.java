/** Lists what the routers' own fast reroute covers, and what it does not. */
@NullMarked
package io.waypost.controller.internal.repair;

import org.jspecify.annotations.NullMarked;
