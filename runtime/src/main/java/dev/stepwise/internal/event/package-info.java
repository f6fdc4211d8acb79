/** Internal: the JFR events. Their names and fields are the recording format. */
@NullMarked
package dev.stepwise.internal.event;

import org.jspecify.annotations.NullMarked;
