/** Failure detectors: an oracle that the explorer controls, and heartbeats for real threads. */
@NullMarked
package dev.stepwise.detector;

import org.jspecify.annotations.NullMarked;
