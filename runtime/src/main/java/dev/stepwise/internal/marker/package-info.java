/** Internal: annotations that tell the rewriter the role of a runtime class. */
@NullMarked
package dev.stepwise.internal.marker;

import org.jspecify.annotations.NullMarked;
