/** Internal: sequential specifications. */
@NullMarked
package dev.stepwise.internal.model;

import org.jspecify.annotations.NullMarked;
