/** The REST API's conventions: authentication, errors, lists, and writes of intent. */
@NullMarked
package io.waypost.controller.internal.api.http;

import org.jspecify.annotations.NullMarked;
