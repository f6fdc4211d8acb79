/** Checks histories that are built in code, against a built-in model or your own. */
@NullMarked
package dev.stepwise.check;

import org.jspecify.annotations.NullMarked;
