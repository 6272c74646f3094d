package io.waypost.controller.internal.api.planning;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Computes;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.limits.LargeAnswer;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.optimization.Goal;
import io.waypost.controller.internal.planning.optimization.Optimization;
import io.waypost.controller.internal.planning.optimization.Optimizations;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Role;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
record OptimizationRoutes(Optimizations optimizations) {
  @PostMapping("/optimizations")
  @ResponseStatus(HttpStatus.CREATED)
  @Requires(Role.OPERATOR)
  @Computes
  @LargeAnswer
  @Operation(summary = "Plan moves that lower the busiest link; nothing moves yet")
  Optimization plan(@RequestBody(required = false) @Nullable Goal goal, Caller caller) {
    try {
      return optimizations.plan(requireNonNullElse(goal, Goal.LOWEST), caller.name()).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : e;
    }
  }

  @GetMapping("/optimizations")
  @Requires(Role.VIEWER)
  @Operation(summary = "The latest plans, oldest first")
  Page<Optimization.Summary> list(PageQuery query) {
    return Listing.of(Optimization.Summary.class)
        .page(query, optimizations.all(), Optimization.Summary::id);
  }

  @GetMapping("/optimizations/{id}")
  @Requires(Role.VIEWER)
  @Operation(summary = "A plan with its moves, and links before and after")
  Optimization get(@PathVariable String id) {
    return optimizations.get(id);
  }

  @PostMapping("/optimizations/{id}/apply")
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Requires(Role.OPERATOR)
  @Operation(summary = "Begin to apply a plan; 409 if the network has outdated it")
  Optimization apply(@PathVariable String id, Caller caller) {
    return ControlLoop.await(optimizations.apply(id, caller.name()));
  }

  @DeleteMapping("/optimizations/{id}")
  @Requires(Role.OPERATOR)
  @Operation(summary = "Forget a plan, or stop one that is being applied after its present move")
  ResponseEntity<Void> discard(@PathVariable String id, Caller caller) {
    boolean gone = ControlLoop.await(optimizations.discard(id, caller.name()));
    return ResponseEntity.status(gone ? HttpStatus.NO_CONTENT : HttpStatus.ACCEPTED).build();
  }
}
