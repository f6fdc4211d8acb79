/** Internal: binds annotated fields to constructions, and lends process numbers to threads. */
@NullMarked
package dev.stepwise.internal.field;

import org.jspecify.annotations.NullMarked;
