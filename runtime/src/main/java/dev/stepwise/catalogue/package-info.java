/** What an algorithm declares about itself, for the listing, the rewriter and the checker. */
@NullMarked
package dev.stepwise.catalogue;

import org.jspecify.annotations.NullMarked;
