/** Contention managers, which let obstruction-free algorithms end without running alone. */
@NullMarked
package dev.stepwise.contention;

import org.jspecify.annotations.NullMarked;
