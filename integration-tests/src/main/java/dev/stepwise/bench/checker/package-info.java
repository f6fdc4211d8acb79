/**
 * Benchmarks of the checker, which are run from the project's root, and their history generator.
 */
@NullMarked
package dev.stepwise.bench.checker;

import org.jspecify.annotations.NullMarked;
