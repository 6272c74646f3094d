/** Point-to-multipoint trees: what operators ask for, where each runs, and its labels. */
@NullMarked
package io.waypost.controller.internal.control.tree;

import org.jspecify.annotations.NullMarked;
