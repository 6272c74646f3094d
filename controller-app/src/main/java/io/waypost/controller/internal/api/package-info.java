/** The REST API's conventions; each resource has a class or package below. */
@NullMarked
package io.waypost.controller.internal.api;

import org.jspecify.annotations.NullMarked;
