/** Predicts loop-free alternates: TI-LFA, plain and remote. */
@NullMarked
package io.waypost.engine.internal.lfa;

import org.jspecify.annotations.NullMarked;
