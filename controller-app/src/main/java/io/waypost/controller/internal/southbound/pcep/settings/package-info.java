/** The settings of all PCEP sessions, and of single routers. */
@NullMarked
package io.waypost.controller.internal.southbound.pcep.settings;

import org.jspecify.annotations.NullMarked;
