package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.engine.topology.Topology;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all PCEP sessions share. */
record SessionContext(
    Settings settings,
    RouterListener listener,
    Leadership leadership,
    Supplier<Topology> topology,
    Supplier<BandwidthPolicy> bandwidthPolicy,
    LongPredicate hasProfile,
    @Nullable PathProfile profile,
    CrashHoldDown holdDown) {}
