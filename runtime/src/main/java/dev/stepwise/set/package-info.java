/** Sets. */
@NullMarked
package dev.stepwise.set;

import org.jspecify.annotations.NullMarked;
