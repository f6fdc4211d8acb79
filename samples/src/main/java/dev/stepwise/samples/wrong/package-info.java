/** Algorithms that are wrong on purpose, to show what the right ones guard against. */
@NullMarked
package dev.stepwise.samples.wrong;

import org.jspecify.annotations.NullMarked;
