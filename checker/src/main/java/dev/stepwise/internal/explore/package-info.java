/** Searches the schedules of scenarios and tests for a violation, minimises it and reports it. */
@NullMarked
package dev.stepwise.internal.explore;

import org.jspecify.annotations.NullMarked;
