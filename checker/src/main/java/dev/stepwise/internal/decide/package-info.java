/** Internal: decides whether a history meets a condition. */
@NullMarked
package dev.stepwise.internal.decide;

import org.jspecify.annotations.NullMarked;
