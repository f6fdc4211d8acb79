/**
 * Asynchronous message passing in one JVM. There are no server threads: a caller that waits
 * delivers messages, in the order that the adversary picks, and runs their handlers.
 */
@NullMarked
package dev.stepwise.message;

import org.jspecify.annotations.NullMarked;
