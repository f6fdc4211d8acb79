package dev.stepwise.internal.decide;

import java.util.List;

/**
 * A named property that a history lacks.
 *
 * @param operations those that show it, of which at least one has returned
 */
public record Breach(String property, String sentence, List<Integer> operations) {}
