/** Routes for status, controllers, tokens, events, webhooks and batches. */
@NullMarked
package io.waypost.controller.internal.api.platform;

import org.jspecify.annotations.NullMarked;
