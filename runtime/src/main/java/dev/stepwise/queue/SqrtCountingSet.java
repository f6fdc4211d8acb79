package dev.stepwise.queue;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.register.RegisterFactory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LinearCountingSet} brought down to O(√n) steps (Khanchandani and Wattenhofer, ICDCN
 * 2018). A node with k processes also logs a batch at every √k-th rank, so that writing and
 * searching cost the same. The logs are never released.
 *
 * @param <T> the type of the elements
 */
@Algorithm(
    id = "counting-set-sqrt",
    credit = "Khanchandani and Wattenhofer, ICDCN 2018",
    scenarios = {
      "insert(1), remove(1), remove(2), insert(3) | insert(2), remove(1), total()",
      "insert(1), remove(4) | insert(2), remove(3) | insert(3), remove(2) | insert(4), remove(1)"
    })
public final class SqrtCountingSet<T> implements CountingSet<T> {
  private final int processes;
  private final CountingTree<T> tree;

  /** Creates an empty set. */
  public SqrtCountingSet(int processes, RegisterFactory base) {
    this.processes = processes;
    tree = CountingTree.of(processes, size -> (int) Math.sqrt(size), base);
  }

  @Override
  @Bound("28*sqrt(n)+24*log(n)+2")
  @Operation(progress = Progress.WAIT_FREE)
  public long insert(int process, T element) {
    return tree.insert(Objects.checkIndex(process, processes), element);
  }

  @Override
  @Bound("12*sqrt(n)+6*log(n)+2")
  @Operation(progress = Progress.WAIT_FREE)
  public @Nullable T remove(int process, long rank) {
    return tree.remove(process, rank);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public long total(int process) {
    return tree.total();
  }
}
