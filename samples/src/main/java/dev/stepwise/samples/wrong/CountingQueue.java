package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.primitive.CasRegister;
import dev.stepwise.primitive.TailHeadRegister;
import dev.stepwise.queue.FifoQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The queue of Khanchandani's thesis for two processes, with one of the two faults of its counting
 * set.
 */
public abstract class CountingQueue implements FifoQueue<Integer> {
  private static final int ROOM = 128;
  private static final int BY_TOTAL = 2;

  private record Leaf(@Nullable Integer element, int rank) {}

  private record Batch(int leftBefore, int rightBefore, int left, int right) {}

  private final boolean overwritesLeaf;
  private final AtomicReferenceArray<Leaf> leaves =
      new AtomicReferenceArray<>(new Leaf[] {new Leaf(null, 0), new Leaf(null, 0)});
  private final CasRegister<Batch> latest = new CasRegister<>(new Batch(0, 0, 0, 0));

  /** The logs by the left rank, the right rank and the total, one after another. */
  private final AtomicReferenceArray<@Nullable Batch> logs = new AtomicReferenceArray<>(3 * ROOM);

  private final AtomicReferenceArray<@Nullable Integer> slots = new AtomicReferenceArray<>(ROOM);
  private final TailHeadRegister ends = new TailHeadRegister(1, 0);

  CountingQueue(boolean overwritesLeaf) {
    this.overwritesLeaf = overwritesLeaf;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 40)
  public final void enqueue(int process, Integer element) {
    int rank = leaves.get(process).rank() + 1;
    leaves.set(process, new Leaf(element, rank));
    for (int attempt = 0; attempt < 2; attempt++) {
      Batch seen = logged();
      if (latest.cas(
          seen, new Batch(seen.left(), seen.right(), leaves.get(0).rank(), leaves.get(1).rank()))) {
        break;
      }
    }
    logged();
    Batch batch = find(process, rank);
    int slot = rank + (process == 0 ? batch.rightBefore() : batch.left());
    slots.set(slot, element);
    remove(slot);
    ends.halfMax(slot);
  }

  @Override
  public final @Nullable Integer dequeue(int process) {
    int slot = (int) ends.halfIncrement();
    Integer element = slot < 0 ? null : remove(slot);
    return slot < 0 || element != null ? element : slots.get(slot);
  }

  private @Nullable Integer remove(int slot) {
    logged();
    Batch batch = find(BY_TOTAL, slot);
    int side =
        slot > batch.leftBefore() + batch.rightBefore()
                && slot <= batch.left() + batch.rightBefore()
            ? 0
            : 1;
    Leaf leaf = leaves.get(side);
    if (slot - (side == 0 ? batch.rightBefore() : batch.left()) < leaf.rank()) {
      return null;
    } else if (overwritesLeaf) {
      leaves.set(side, new Leaf(null, leaf.rank()));
      return leaf.element();
    }
    return leaves.compareAndSet(side, leaf, new Leaf(null, leaf.rank())) ? leaf.element() : null;
  }

  private Batch logged() {
    Batch batch = latest.read();
    int total = batch.left() + batch.right();
    log(0, batch.leftBefore(), batch.left(), batch);
    log(1, batch.rightBefore(), batch.right(), batch);
    log(
        BY_TOTAL,
        Math.min(batch.leftBefore() + batch.rightBefore(), overwritesLeaf ? total : total - 1),
        total,
        batch);
    return batch;
  }

  private void log(int which, int before, int last, Batch batch) {
    for (int rank = before + 1; rank <= last; rank++) {
      logs.set(which * ROOM + rank, batch);
    }
  }

  private Batch find(int which, int rank) {
    Batch batch = null;
    for (int at = rank; batch == null; at++) {
      batch = logs.get(which * ROOM + at);
    }
    return batch;
  }

  /**
   * A slow dequeuer overwrites the owner's next insertion, which then searches the log for ever.
   */
  @Algorithm(
      id = "counting-set-printed",
      maxProcesses = 2,
      scenarios = "enqueue(1), enqueue(2) | enqueue(3), dequeue()")
  public static final class Overwriting extends CountingQueue {
    public Overwriting(int processes) {
      super(true);
    }
  }

  /** An empty batch is logged over the real one, so a removal goes to the wrong leaf. */
  @Algorithm(
      id = "counting-set-sqrt-printed",
      maxProcesses = 2,
      scenarios =
          "enqueue(1), enqueue(3) | enqueue(2), enqueue(4), dequeue(), dequeue(), dequeue()")
  public static final class EmptyBatches extends CountingQueue {
    public EmptyBatches(int processes) {
      super(false);
    }
  }
}
