/** Reliable objects from base objects that crash or omit. */
@NullMarked
package dev.stepwise.resilient;

import org.jspecify.annotations.NullMarked;
