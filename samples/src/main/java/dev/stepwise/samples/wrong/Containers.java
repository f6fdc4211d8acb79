package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.primitive.TailHeadRegister;
import dev.stepwise.queue.FifoQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Queues and a set that lose sight of an element. */
public final class Containers {
  private static final int ROOM = 32;

  private Containers() {}

  /** A sweep can pass each slot just after it was emptied, while the queue never is empty. */
  @Algorithm(id = "queue-false-empty")
  public static final class Sweeping implements FifoQueue<Integer> {
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReferenceArray<@Nullable Integer> slots = new AtomicReferenceArray<>(ROOM);

    public Sweeping(int processes) {}

    @Override
    public void enqueue(int process, Integer element) {
      slots.set(next.getAndIncrement(), element);
    }

    @Override
    public @Nullable Integer dequeue(int process) {
      Integer element = null;
      for (int i = 0, end = next.get(); i < end && element == null; i++) {
        element = slots.getAndSet(i, null);
      }
      return element;
    }
  }

  /** A dequeuer can be given a slot that is reserved and still empty. */
  @Algorithm(id = "slot-then-write-queue")
  public static final class SlotThenWrite implements FifoQueue<Integer> {
    private final AtomicInteger next = new AtomicInteger();
    private final TailHeadRegister ends = new TailHeadRegister(1, 0);
    private final AtomicReferenceArray<@Nullable Integer> slots = new AtomicReferenceArray<>(ROOM);

    public SlotThenWrite(int processes) {}

    @Override
    public void enqueue(int process, Integer element) {
      int slot = next.incrementAndGet();
      slots.set(slot, element);
      ends.halfMax(slot);
    }

    @Override
    public @Nullable Integer dequeue(int process) {
      long slot = ends.halfIncrement();
      return slot == TailHeadRegister.NONE ? null : slots.get((int) slot);
    }
  }

  /** The lazy list without its validation updates nodes that have left the list. */
  @Algorithm(id = "list-no-validate")
  @Shared(model = "set")
  public static final class Unvalidated {
    private static final class Node {
      final long key;
      volatile Node next = this;

      Node(long key) {
        this.key = key;
      }
    }

    private final Node head = new Node(Long.MIN_VALUE);

    public Unvalidated(int processes) {
      head.next = new Node(Long.MAX_VALUE);
    }

    @Operation
    public boolean add(int process, int key) {
      Node before = lastBelow(key);
      synchronized (before) {
        Node node = new Node(key);
        node.next = before.next;
        before.next = node.next.key == key ? node.next : node;
        return node.next.key != key;
      }
    }

    @Operation
    public boolean remove(int process, int key) {
      Node before = lastBelow(key);
      synchronized (before) {
        Node node = before.next;
        synchronized (node) {
          before.next = node.key == key ? node.next : node;
          return node.key == key;
        }
      }
    }

    private Node lastBelow(int key) {
      Node before = head;
      for (Node node = head.next; node.key < key; node = node.next) {
        before = node;
      }
      return before;
    }
  }
}
