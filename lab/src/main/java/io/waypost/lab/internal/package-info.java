/** Emulated routers that speak PCEP and BGP-LS. */
@NullMarked
package io.waypost.lab.internal;

import org.jspecify.annotations.NullMarked;
