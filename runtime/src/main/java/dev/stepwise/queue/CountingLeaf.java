package dev.stepwise.queue;

import static java.util.Objects.requireNonNull;

import dev.stepwise.primitive.CasRegister;
import org.jspecify.annotations.Nullable;

/** The counting set of one process. */
final class CountingLeaf<T> implements CountingTree<T> {
  private record Latest<T>(@Nullable T element, long rank) {}

  private final CasRegister<Latest<T>> latest = new CasRegister<>(new Latest<>(null, 0));

  @Override
  public long insert(int process, T element) {
    Latest<T> before = latest.read();
    if (before.element() != null) {
      throw new IllegalStateException(
          "the previous element of process " + process + " is still there");
    }
    latest.write(new Latest<>(requireNonNull(element), before.rank() + 1));
    return before.rank() + 1;
  }

  /** The thesis has a write here, by which a slow remover would undo the owner's next insertion. */
  @Override
  public @Nullable T remove(int process, long rank) {
    Latest<T> seen = latest.read();
    boolean taken =
        seen.rank() == rank && seen.element() != null && latest.cas(seen, new Latest<>(null, rank));
    return taken ? seen.element() : null;
  }

  @Override
  public long total() {
    return latest.read().rank();
  }
}
