package dev.stepwise.internal.field;

import org.jspecify.annotations.Nullable;

/** Numbered values behind a field: one for a plain field, many for an array or a snapshot. */
interface Cells {
  @Nullable Object read(int index);

  void write(int index, @Nullable Object value);
}
