/** Routes for paths, tunnels, LSPs, trees and all that decides where they are placed. */
@NullMarked
package io.waypost.controller.internal.api.placement;

import org.jspecify.annotations.NullMarked;
