/** The steps and the throughput of the catalogue's algorithms. */
@NullMarked
package dev.stepwise.bench.algorithms;

import org.jspecify.annotations.NullMarked;
