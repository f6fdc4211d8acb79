/** Internal: what the rewriter knows about the places that call the probe. */
@NullMarked
package dev.stepwise.internal.site;

import org.jspecify.annotations.NullMarked;
