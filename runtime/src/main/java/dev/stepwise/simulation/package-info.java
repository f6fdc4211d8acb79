/** BG simulation and its variants for adversaries, and the extraction of Ω from a detector. */
@NullMarked
package dev.stepwise.simulation;

import org.jspecify.annotations.NullMarked;
