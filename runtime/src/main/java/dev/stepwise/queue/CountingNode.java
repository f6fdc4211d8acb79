package dev.stepwise.queue;

import dev.stepwise.primitive.CasRegister;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Merges two counting sets. A compare-and-set applies all insertions that both have made since the
 * last one, and those of the left half get the lower ranks. A batch is logged before it is
 * replaced.
 */
final class CountingNode<T> implements CountingTree<T> {
  private final CountingTree<T> left;
  private final int firstRight;
  private final CountingTree<T> right;
  private final int spacing;
  private final CasRegister<BatchLog.Batch> latest =
      new CasRegister<>(new BatchLog.Batch(0, 0, 0, 0));
  private final BatchLog byTotal;
  private final BatchLog byLeft;
  private final BatchLog byRight;

  CountingNode(
      CountingTree<T> left,
      int firstRight,
      CountingTree<T> right,
      int spacing,
      Supplier<BatchLog> logs) {
    this.left = left;
    this.firstRight = firstRight;
    this.right = right;
    this.spacing = spacing;
    byTotal = logs.get();
    byLeft = logs.get();
    byRight = logs.get();
  }

  @Override
  public long insert(int process, T element) {
    boolean isLeft = process < firstRight;
    long rank = (isLeft ? left : right).insert(process, element);
    if (!apply(process)) {
      apply(process); // If this fails too, the winner has read both totals after the insertion.
    }
    log(process, latest.read());
    BatchLog.Batch batch = (isLeft ? byLeft : byRight).find(process, rank);
    return rank + (isLeft ? batch.rightBefore() : batch.left());
  }

  @Override
  public @Nullable T remove(int process, long rank) {
    BatchLog.Batch seen = latest.read();
    if (rank < 1 || rank > seen.total()) {
      return null;
    }
    log(process, seen);
    BatchLog.Batch batch = byTotal.find(process, rank);
    return rank <= batch.left() + batch.rightBefore()
        ? left.remove(process, rank - batch.rightBefore())
        : right.remove(process, rank - batch.left());
  }

  @Override
  public long total() {
    return latest.read().total();
  }

  private boolean apply(int process) {
    BatchLog.Batch seen = latest.read();
    BatchLog.Batch next =
        new BatchLog.Batch(seen.left(), seen.right(), left.total(), right.total());
    log(process, seen);
    return latest.cas(seen, next); // linearizes the batch
  }

  private void log(int process, BatchLog.Batch batch) {
    byTotal.write(process, batch, batch.before(), batch.total(), spacing);
    byLeft.write(process, batch, batch.leftBefore(), batch.left(), spacing);
    byRight.write(process, batch, batch.rightBefore(), batch.right(), spacing);
  }
}
