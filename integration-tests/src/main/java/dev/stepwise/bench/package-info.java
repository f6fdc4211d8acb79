/** JMH benchmarks. Each class holds its own baselines, and is run from the project's root. */
@NullMarked
package dev.stepwise.bench;

import org.jspecify.annotations.NullMarked;
