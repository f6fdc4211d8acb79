/** Atomic snapshot objects, built from registers. */
@NullMarked
package dev.stepwise.snapshot;

import org.jspecify.annotations.NullMarked;
