/** Base objects stronger than registers. Each operation is one step. */
@NullMarked
package dev.stepwise.primitive;

import org.jspecify.annotations.NullMarked;
