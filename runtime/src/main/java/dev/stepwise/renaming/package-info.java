/** Objects that tell processes apart: splitters, renaming and timestamps. */
@NullMarked
package dev.stepwise.renaming;

import org.jspecify.annotations.NullMarked;
