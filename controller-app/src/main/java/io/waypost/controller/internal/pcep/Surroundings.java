package io.waypost.controller.internal.pcep;

import io.waypost.controller.internal.config.Settings;
import io.waypost.controller.internal.leadership.Leadership;
import io.waypost.controller.internal.ledger.BandwidthPolicy;
import io.waypost.controller.internal.router.RouterListener;
import io.waypost.engine.topology.Topology;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all PCEP sessions share. */
record Surroundings(
    Settings settings,
    RouterListener listener,
    Leadership leadership,
    Supplier<Topology> topology,
    Supplier<BandwidthPolicy> bandwidthPolicy,
    @Nullable PathProfile profile,
    Suspects suspects) {}
