/** Internal: the correctness conditions, each as a judge. */
@NullMarked
package dev.stepwise.internal.condition;

import org.jspecify.annotations.NullMarked;
