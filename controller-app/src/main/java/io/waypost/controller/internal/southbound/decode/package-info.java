/**
 * Messages for people and for Wireshark: read from hex or a capture, shown as JSON, written as
 * pcap.
 */
@NullMarked
package io.waypost.controller.internal.southbound.decode;

import org.jspecify.annotations.NullMarked;
