/** Internal: turns what the probe sees into JFR events. */
@NullMarked
package dev.stepwise.internal.record;

import org.jspecify.annotations.NullMarked;
