/** The OpenAPI document. */
@NullMarked
package io.waypost.controller.internal.api.openapi;

import org.jspecify.annotations.NullMarked;
