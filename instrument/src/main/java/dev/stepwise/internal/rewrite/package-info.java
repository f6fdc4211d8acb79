/** Internal: the rewriter. It takes class bytes and returns class bytes, and loads no class. */
@NullMarked
package dev.stepwise.internal.rewrite;

import org.jspecify.annotations.NullMarked;
