/** Storage that algorithms share, and whose upkeep is no step of theirs. */
@NullMarked
package dev.stepwise.internal.memory;

import org.jspecify.annotations.NullMarked;
