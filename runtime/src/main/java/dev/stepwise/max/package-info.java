/** What the instructions half-max and max-write, each of consensus number 1, can do together. */
@NullMarked
package dev.stepwise.max;

import org.jspecify.annotations.NullMarked;
