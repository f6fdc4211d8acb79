/** Internal: the result of a check, as data, as text and as JSON. */
@NullMarked
package dev.stepwise.internal.report;

import org.jspecify.annotations.NullMarked;
