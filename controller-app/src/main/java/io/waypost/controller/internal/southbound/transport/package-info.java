/** What the PCEP and BGP listeners share: threads, and who may connect. */
@NullMarked
package io.waypost.controller.internal.southbound.transport;

import org.jspecify.annotations.NullMarked;
