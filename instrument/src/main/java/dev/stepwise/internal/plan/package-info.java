/**
 * Internal: decides what implements each annotated field, and refuses what cannot keep its meaning.
 */
@NullMarked
package dev.stepwise.internal.plan;

import org.jspecify.annotations.NullMarked;
