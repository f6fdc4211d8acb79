/** Consensus objects. */
@NullMarked
package dev.stepwise.consensus;

import org.jspecify.annotations.NullMarked;
