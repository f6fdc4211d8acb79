/** Internal: turns arguments and results into the text that a recording holds. */
@NullMarked
package dev.stepwise.internal.value;

import org.jspecify.annotations.NullMarked;
