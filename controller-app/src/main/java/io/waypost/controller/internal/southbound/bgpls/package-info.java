/** The BGP adapter: sessions in, changes to the topology out. BGP's wire types stop here. */
@NullMarked
package io.waypost.controller.internal.southbound.bgpls;

import org.jspecify.annotations.NullMarked;
