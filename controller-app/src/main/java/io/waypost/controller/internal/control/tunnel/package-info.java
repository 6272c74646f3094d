/** What operators ask for, the LSPs that it takes, and how far it has come. */
@NullMarked
package io.waypost.controller.internal.control.tunnel;

import org.jspecify.annotations.NullMarked;
