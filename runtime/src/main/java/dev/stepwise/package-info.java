/** The annotations that declare a concurrent object, its operations and its fields. */
@NullMarked
package dev.stepwise;

import org.jspecify.annotations.NullMarked;
