/** Internal: the one history type that all checkers judge, and the values in it. */
@NullMarked
package dev.stepwise.internal.history;

import org.jspecify.annotations.NullMarked;
