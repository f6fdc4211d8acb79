package dev.stepwise.internal.jfr;

import java.util.List;

/**
 * How much of a run a recording shows.
 *
 * @param doubts why it cannot pass, each with the remedy
 * @param notes what a passing verdict does not cover
 * @param deadlocks the deadlocks that the JVM found
 */
public record Coverage(List<String> doubts, List<String> notes, List<String> deadlocks) {}
