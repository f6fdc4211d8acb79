/** Programs as a user would write them. */
@NullMarked
package dev.stepwise.samples;

import org.jspecify.annotations.NullMarked;
