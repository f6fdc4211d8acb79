/**
 * Adversaries, which say what sets of processes may be the correct ones, and agreement under them.
 */
@NullMarked
package dev.stepwise.adversary;

import org.jspecify.annotations.NullMarked;
