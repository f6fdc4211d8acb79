package dev.stepwise.queue;

import dev.stepwise.internal.memory.Unbounded;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import org.jspecify.annotations.Nullable;

/** Tells, for each rank in some numbering, the batch that it belongs to. */
final class BatchLog {
  /** The insertions of both halves up to the batch before this one, and up to this one. */
  record Batch(long leftBefore, long rightBefore, long left, long right) {
    long before() {
      return leftBefore + rightBefore;
    }

    long total() {
      return left + right;
    }
  }

  private final Unbounded<Register<@Nullable Batch>> entries;

  BatchLog(int processes, RegisterFactory base) {
    entries = new Unbounded<>(() -> base.create(processes, Nullables.typed(null)));
  }

  /**
   * Writes a batch at its last rank, and at even spaces before that. The thesis also writes an
   * empty batch by its total, which destroys the entry of the batch before it.
   */
  void write(int process, Batch batch, long before, long last, int spacing) {
    for (long rank = before + spacing; rank < last; rank += spacing) {
      entries.get(rank).write(process, batch);
    }
    if (last > before) {
      entries.get(last).write(process, batch);
    }
  }

  /** The batch must have been written. */
  Batch find(int process, long rank) {
    Batch batch = null;
    for (long at = rank; batch == null; at++) {
      batch = entries.get(at).read(process);
    }
    return batch;
  }
}
