/** SR Policies of several candidate paths, and paths that go on by a binding SID. */
@NullMarked
package io.waypost.controller.internal.control.policy;

import org.jspecify.annotations.NullMarked;
