/** Storage in PostgreSQL, embedded or external. */
@NullMarked
package io.waypost.db.internal;

import org.jspecify.annotations.NullMarked;
