/** The PCEP adapter: it translates between routers' messages and the loop's ports. */
@NullMarked
package io.waypost.controller.internal.southbound.pcep;

import org.jspecify.annotations.NullMarked;
