/** Indulgent consensus from timed registers: always safe, and over once the timing bound holds. */
@NullMarked
package dev.stepwise.timed;

import org.jspecify.annotations.NullMarked;
