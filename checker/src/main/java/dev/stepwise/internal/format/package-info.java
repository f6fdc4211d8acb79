/** Internal: reads the text formats of histories. */
@NullMarked
package dev.stepwise.internal.format;

import org.jspecify.annotations.NullMarked;
