package dev.stepwise.collect;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.internal.memory.Unbounded;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.renaming.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A collect whose cost depends on the k processes that have stored, and not on n (Attiya, Fouren
 * and Gafni, An Adaptive Collect Algorithm with Applications, Distributed Computing 2002).
 *
 * <p>A process's first store goes down a binary tree of splitters, marks its way, and takes the
 * node at which it stops. At most 2k-1 nodes get marked, and a collect visits those. So the bounds
 * hold with k in the place of n.
 *
 * @param <T> the type of the values
 */
@Algorithm(id = "adaptive-collect", credit = "Attiya, Fouren and Gafni, Distributed Computing 2002")
public final class AdaptiveCollect<T> implements Collect<T> {
  private record Stored<T>(int process, T value) {}

  private record Node<T>(
      Register<Boolean> marked,
      Splitter splitter,
      Register<@Nullable Stored<T>> stored,
      Unbounded<Node<T>> children) {
    static <T> Node<T> of(int processes, RegisterFactory base) {
      return new Node<>(
          base.create(processes, false),
          new Splitter(processes, base),
          base.create(processes, Nullables.typed(null)),
          new Unbounded<>(() -> of(processes, base)));
    }
  }

  private final Node<T> root;
  private final PerProcess<Node<T>> own;
  private final boolean[] placed; // each process's own

  /** Creates the object. */
  public AdaptiveCollect(int processes, RegisterFactory base) {
    root = Node.of(processes, base);
    own = new PerProcess<>(processes, root);
    placed = new boolean[processes];
  }

  @Override
  @Bound("2*n+1")
  @Operation(progress = Progress.WAIT_FREE)
  public void store(int process, T value) {
    Stored<T> stored = new Stored<>(process, requireNonNull(value));
    while (!placed[process]) {
      Node<T> node = own.get(process);
      node.marked().write(process, true);
      Splitter.Direction move = node.splitter().enter(process);
      placed[process] = move == Splitter.Direction.STOP;
      own.set(
          process,
          placed[process] ? node : node.children().get(move == Splitter.Direction.DOWN ? 0 : 1));
    }
    own.get(process).stored().write(process, stored);
  }

  @Override
  @Bound("6*n-2")
  @Operation(progress = Progress.WAIT_FREE)
  public List<@Nullable T> collect(int process) {
    List<@Nullable T> view = new ArrayList<>(Collections.nCopies(placed.length, null));
    search(process, root, view);
    return Collections.unmodifiableList(view);
  }

  private void search(int process, Node<T> node, List<@Nullable T> view) {
    if (node.marked().read(process)) {
      Stored<T> stored = node.stored().read(process);
      if (stored != null) {
        view.set(stored.process(), stored.value());
      }
      search(process, node.children().get(0), view);
      search(process, node.children().get(1), view);
    }
  }
}
