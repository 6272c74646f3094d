/** What the routers themselves do: IGP next hops, and the meaning of SIDs. */
@NullMarked
package io.waypost.engine.internal.routing;

import org.jspecify.annotations.NullMarked;
