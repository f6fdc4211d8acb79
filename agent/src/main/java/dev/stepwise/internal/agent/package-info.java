/** Internal: the Java agent. */
@NullMarked
package dev.stepwise.internal.agent;

import org.jspecify.annotations.NullMarked;
