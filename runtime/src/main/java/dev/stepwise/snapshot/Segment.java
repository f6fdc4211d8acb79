package dev.stepwise.snapshot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a snapshot keeps in one register: a numbered value and, with helping, its writer's scan. */
record Segment<T extends @Nullable Object>(long sequence, T value, List<T> help) {
  Segment(long sequence, T value) {
    this(sequence, value, List.of());
  }
}
