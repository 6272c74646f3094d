package io.waypost.controller.internal.southbound.session;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An address from which connections were turned away.
 *
 * @param reason why the last one was
 * @param admitWith the option that would admit it, if the allow list is the reason
 */
public record RefusedPeer(
    Protocol protocol,
    String peer,
    Instant last,
    long count,
    String reason,
    @Nullable String admitWith) {}
