package io.waypost.controller.internal.control.hold;

import java.time.Instant;

/** Since when, and why, teardowns and preemptions are held. */
public record Hold(Instant since, String reason) {}
