package dev.stepwise.simulation;

import dev.stepwise.internal.marker.Legible;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A vertex of a {@link DetectorDag}: one output of a failure detector.
 *
 * @param number its place among its process's samples, from 1
 * @param past how many samples of each process have an edge to it
 */
@Legible
public record Sample(int process, int number, int output, List<Integer> past) {
  /** Tells whether it comes after so many samples of each process. */
  boolean succeeds(List<Integer> counts) {
    return IntStream.range(0, past.size()).allMatch(other -> past.get(other) >= counts.get(other));
  }
}
