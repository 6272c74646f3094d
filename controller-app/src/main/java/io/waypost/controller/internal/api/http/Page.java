package io.waypost.controller.internal.api.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list; see {@link Listing}.
 *
 * @param next the cursor of the next page, or null after the last
 */
public record Page<V>(
    List<V> items, @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next) {}
