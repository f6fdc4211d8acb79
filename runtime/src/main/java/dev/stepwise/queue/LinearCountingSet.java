package dev.stepwise.queue;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.register.RegisterFactory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A wait-free counting set with O(n) steps, from compare-and-set and registers (Khanchandani and
 * Wattenhofer, On the Importance of Synchronization Primitives with Low Consensus Numbers, ICDCN
 * 2018).
 *
 * <p>A tree merges the insertions in batches. Each batch is logged at its last rank, and found by a
 * search from any other. Any rank may be asked for later, so the logs are never released.
 *
 * @param <T> the type of the elements
 */
@Algorithm(
    id = "counting-set",
    credit = "Khanchandani and Wattenhofer, ICDCN 2018",
    scenarios = {
      "insert(1), remove(1), remove(2), insert(3) | insert(2), remove(1), total()",
      "insert(1), remove(2) | insert(2), remove(3) | insert(3), remove(1)"
    })
public final class LinearCountingSet<T> implements CountingSet<T> {
  private final int processes;
  private final CountingTree<T> tree;

  /** Creates an empty set. */
  public LinearCountingSet(int processes, RegisterFactory base) {
    this.processes = processes;
    tree = CountingTree.of(processes, size -> size, base);
  }

  @Override
  @Bound("n+19*log(n)+2")
  @Operation(progress = Progress.WAIT_FREE)
  public long insert(int process, T element) {
    return tree.insert(Objects.checkIndex(process, processes), element);
  }

  @Override
  @Bound("2*n+5*log(n)+2")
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
