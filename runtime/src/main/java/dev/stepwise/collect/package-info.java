/** Objects in which each process stores a value, and whose views are fresh but not atomic. */
@NullMarked
package dev.stepwise.collect;

import org.jspecify.annotations.NullMarked;
