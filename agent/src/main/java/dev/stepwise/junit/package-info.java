/** Explores and records concurrent code from JUnit 5 tests. */
@NullMarked
package dev.stepwise.junit;

import org.jspecify.annotations.NullMarked;
