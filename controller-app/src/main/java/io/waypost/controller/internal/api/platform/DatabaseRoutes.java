package io.waypost.controller.internal.api.platform;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.Unrecorded;
import io.waypost.controller.internal.control.intent.Divergence;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.platform.access.Tokens;
import io.waypost.controller.internal.platform.history.Note;
import io.waypost.controller.internal.platform.history.Recorder;
import io.waypost.controller.internal.platform.leadership.Election;
import io.waypost.db.internal.Lease.Member;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A database that has diverged from this controller's memory, and the two ways on. */
@RestController
@Requires(value = Role.ADMIN, onStandby = true)
record DatabaseRoutes(IntentStore store, Election election, Recorder recorder, Clock clock) {
  private static final Logger LOG = LoggerFactory.getLogger(DatabaseRoutes.class);
  private static final int MAX_LISTED = 1000;

  /**
   * {@code differences} has the first of {@code differenceCount}.
   *
   * @param revision that of this controller's memory
   */
  record DatabaseView(
      String installation,
      long revision,
      boolean diverged,
      @Nullable String trouble,
      int differenceCount,
      List<Divergence.Difference> differences) {}

  @GetMapping("/database")
  @Operation(summary = "How the database differs from this controller's memory")
  DatabaseView get() {
    List<Divergence.Difference> differences =
        store.divergence().map(Divergence::differences).orElse(List.of());
    return new DatabaseView(
        store.position().installation(),
        store.revision(),
        store.divergence().isPresent(),
        election.writeTrouble().orElse(null),
        differences.size(),
        differences.stream().limit(MAX_LISTED).toList());
  }

  @PostMapping("/database/write-back")
  @Unrecorded
  @Operation(summary = "Overwrite a database that has diverged with this controller's memory")
  DatabaseView writeBack(Caller caller) {
    Optional<Member> other = election.active().filter(it -> !it.equals(election.self()));
    if (store.divergence().isEmpty() || election.isOutranked()) {
      throw Refusal.conflict(
          (store.divergence().isEmpty()
                  ? "this controller's memory is the same as the database"
                  : "the active controller may remember more than this one")
              + other.map(it -> "; ask the active one at " + it.url()).orElse(""));
    }
    store.writeBack(caller.name());
    return decided(caller, "has written this controller's memory back to the database");
  }

  @PostMapping("/database/accept")
  @Unrecorded
  @Operation(summary = "Take a database that has diverged as it is, and delete what it lacks")
  DatabaseView accept(Caller caller) {
    if (store.divergence().isEmpty() && !election.isOutranked()) {
      throw Refusal.conflict("this controller follows the database already");
    }
    store.acceptDatabase(caller.name(), Tokens.KIND);
    return decided(caller, "has accepted the database as it is");
  }

  /** Recorded here, since a route that changes intent gets no event of its own. */
  private DatabaseView decided(Caller caller, String what) {
    LOG.warn("{} {}", caller.name(), what);
    election.round();
    recorder.record(
        new Note(clock.instant(), Note.Type.ACTION, "database", "database", what, caller.name()));
    return get();
  }
}
