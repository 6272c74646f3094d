/** The README's example. It lies outside the library's packages, as a user's code does. */
@NullMarked
package io.waypost.example;

import org.jspecify.annotations.NullMarked;
