/**
 * Counters from weaker primitives, and with bounds that a loop around one compare-and-set lacks.
 */
@NullMarked
package dev.stepwise.counter;

import org.jspecify.annotations.NullMarked;
