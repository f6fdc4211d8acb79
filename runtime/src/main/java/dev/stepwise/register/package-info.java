/** Read/write registers: the base objects, and the constructions of stronger from weaker ones. */
@NullMarked
package dev.stepwise.register;

import org.jspecify.annotations.NullMarked;
