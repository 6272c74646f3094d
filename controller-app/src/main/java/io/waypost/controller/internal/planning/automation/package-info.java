/** What the controller writes by itself: meshes from templates, and sizes from traffic. */
@NullMarked
package io.waypost.controller.internal.planning.automation;

import org.jspecify.annotations.NullMarked;
