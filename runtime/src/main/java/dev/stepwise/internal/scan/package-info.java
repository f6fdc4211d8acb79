/** Internal: connects {@code Stepwise.scan} to the snapshot objects behind the fields. */
@NullMarked
package dev.stepwise.internal.scan;

import org.jspecify.annotations.NullMarked;
