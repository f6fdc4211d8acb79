package dev.stepwise.queue;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.memory.Unbounded;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.primitive.TailHeadRegister;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A wait-free queue with O(√n) steps, from a {@link SqrtCountingSet} and a {@link TailHeadRegister}
 * (Khanchandani and Wattenhofer, On the Importance of Synchronization Primitives with Low Consensus
 * Numbers, ICDCN 2018).
 *
 * <p>An element's rank in the set is its slot in an array. It stays in the set until it is in the
 * array, so a dequeuer finds it in one or the other. An enqueue is linearized when the head first
 * reaches its slot. Neither the set's logs nor the slots are released, and there is room for 2³¹-2
 * enqueues.
 *
 * @param <T> the type of the elements
 */
@Algorithm(id = "sqrt-queue", credit = "Khanchandani and Wattenhofer, ICDCN 2018")
public final class SqrtQueue<T> implements FifoQueue<T> {
  private final TailHeadRegister ends = new TailHeadRegister(1, 0);
  private final int processes;
  private final CountingSet<T> pending;
  private final Unbounded<Register<@Nullable T>> slots;

  /** Creates an empty queue. */
  public SqrtQueue(int processes, RegisterFactory base) {
    this.processes = processes;
    pending = new SqrtCountingSet<>(processes, base);
    slots = new Unbounded<>(() -> base.create(processes, Nullables.typed(null)));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 4)
  public void enqueue(int process, T element) {
    long slot = pending.insert(process, element);
    slots.get(slot).write(process, element);
    pending.remove(process, slot);
    ends.halfMax(slot);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public @Nullable T dequeue(int process) {
    Objects.checkIndex(process, processes);
    long slot = ends.halfIncrement(); // linearizes
    if (slot == TailHeadRegister.NONE) {
      return null;
    }
    T element = pending.remove(process, slot);
    return element == null ? slots.get(slot).read(process) : element;
  }
}
