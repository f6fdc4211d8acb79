/** Benchmarks of the explorer, beside Lincheck. */
@NullMarked
package dev.stepwise.bench.explorer;

import org.jspecify.annotations.NullMarked;
