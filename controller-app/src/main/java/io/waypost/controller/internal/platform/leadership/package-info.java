/** Which of the controllers that share a database is the active one. */
@NullMarked
package io.waypost.controller.internal.platform.leadership;

import org.jspecify.annotations.NullMarked;
