/** Queues from primitives of low consensus number, and the counting sets below one of them. */
@NullMarked
package dev.stepwise.queue;

import org.jspecify.annotations.NullMarked;
