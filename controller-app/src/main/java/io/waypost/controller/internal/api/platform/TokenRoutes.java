package io.waypost.controller.internal.api.platform;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.Versions;
import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.platform.access.Tokens;
import io.waypost.controller.internal.platform.access.Tokens.Token;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/tokens")
@Requires(Role.ADMIN)
record TokenRoutes(Tokens tokens, IntentStore store) {
  record TokenRequest(String name, Role role, @Nullable Instant expires) {}

  /** The secret, {@code token}, is only in the answer that makes it. */
  record TokenView(
      String name,
      Role role,
      @Nullable Instant expires,
      Instant created,
      String createdBy,
      @Nullable String token) {
    static TokenView of(Intent<Token> stored, @Nullable String secret) {
      Token token = stored.value();
      return new TokenView(
          stored.name(), token.role(), token.expires(), stored.updated(), stored.author(), secret);
    }
  }

  private static final Listing<Intent<Token>, TokenView> LISTING =
      Listing.of(TokenView.class, stored -> TokenView.of(stored, null));

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  @Operation(summary = "Make a named token; its secret is shown only this once")
  TokenView create(@RequestBody TokenRequest request, Caller caller) {
    Tokens.Issued issued = tokens.issue(request.name(), request.role(), request.expires(), caller);
    return TokenView.of(issued.stored(), issued.secret());
  }

  @GetMapping
  @Operation(summary = "The named tokens")
  Page<TokenView> list(PageQuery query) {
    return LISTING.page(query, store.all(Tokens.KIND));
  }

  @GetMapping("/{name}")
  @Operation(summary = "One named token")
  ResponseEntity<TokenView> get(@PathVariable String name) {
    Intent<Token> token = store.get(Tokens.KIND, name).orElseThrow(() -> missing(name));
    return ResponseEntity.ok().eTag(Versions.tag(token)).body(TokenView.of(token, null));
  }

  @DeleteMapping("/{name}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Revoke a token")
  void revoke(@PathVariable String name, Precondition precondition, WriteOptions options) {
    if (!options.write(
        batch -> {
          batch.require(Tokens.KIND, name, precondition);
          return batch.delete(Tokens.KIND, name);
        })) {
      throw missing(name);
    }
  }

  private static Refusal missing(String name) {
    return Refusal.notFound("there is no token named " + Spelling.shortened(name));
  }
}
