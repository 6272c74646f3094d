/** Routes for PCEP and BGP sessions, and for the settings of single routers. */
@NullMarked
package io.waypost.controller.internal.api.session;

import org.jspecify.annotations.NullMarked;
