/** What happened on each PCEP and BGP session: state, counters, errors and the latest messages. */
@NullMarked
package io.waypost.controller.internal.southbound.session;

import org.jspecify.annotations.NullMarked;
