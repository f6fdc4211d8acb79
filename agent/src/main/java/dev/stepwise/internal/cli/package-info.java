/** Internal: the command line. */
@NullMarked
package dev.stepwise.internal.cli;

import org.jspecify.annotations.NullMarked;
