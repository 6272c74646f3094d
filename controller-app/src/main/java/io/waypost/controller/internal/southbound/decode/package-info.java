/** Messages for people and Wireshark: read from hex or pcap, shown as JSON, written as pcap. */
@NullMarked
package io.waypost.controller.internal.southbound.decode;

import org.jspecify.annotations.NullMarked;
