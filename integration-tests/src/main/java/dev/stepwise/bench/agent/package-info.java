/** What the agent costs an application: at its start, in its own code, and in memory. */
@NullMarked
package dev.stepwise.bench.agent;

import org.jspecify.annotations.NullMarked;
