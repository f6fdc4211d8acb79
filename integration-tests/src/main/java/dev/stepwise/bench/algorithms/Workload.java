package dev.stepwise.bench.algorithms;

import dev.stepwise.counter.TreeCounter;
import dev.stepwise.queue.FifoQueue;
import dev.stepwise.queue.SqrtQueue;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.DoubleCollectSnapshot;
import dev.stepwise.snapshot.HandshakeSnapshot;
import dev.stepwise.snapshot.Snapshot;
import dev.stepwise.snapshot.WaitFreeSnapshot;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Two operations of an object, which each process calls in turn.
 *
 * @param make gives the two, for so many processes
 */
record Workload(String id, String first, String second, IntFunction<List<IntConsumer>> make) {
  private static final RegisterFactory BASE = RegisterFactory.hardware();

  static final Workload COUNTER =
      new Workload(
          "cas-tree-counter",
          "increment",
          "get",
          n -> {
            TreeCounter counter = new TreeCounter(n);
            return List.of(counter::increment, counter::get);
          });

  static final Workload QUEUE =
      new Workload(
          "sqrt-queue",
          "enqueue",
          "dequeue",
          n -> {
            FifoQueue<Integer> queue = new SqrtQueue<>(n, BASE);
            return List.of(process -> queue.enqueue(process, process), queue::dequeue);
          });

  static final List<Workload> SNAPSHOTS =
      List.of(
          snapshot("snapshot-nb", zeros -> new DoubleCollectSnapshot<>(zeros.size(), zeros, BASE)),
          snapshot("snapshot-wf", zeros -> new WaitFreeSnapshot<>(zeros.size(), zeros, BASE)),
          snapshot(
              "snapshot-bounded", zeros -> new HandshakeSnapshot<>(zeros.size(), zeros, BASE)));

  private static Workload snapshot(String id, Function<List<Integer>, Snapshot<Integer>> make) {
    return new Workload(
        id,
        "update",
        "scan",
        n -> {
          Snapshot<Integer> snapshot = make.apply(Collections.nCopies(n, 0));
          return List.of(process -> snapshot.update(process, process, process), snapshot::scan);
        });
  }

  /** Runs a task on each of so many threads, and waits for them. */
  static void inParallel(int threads, IntConsumer task) throws InterruptedException {
    List<Thread> all =
        IntStream.range(0, threads)
            .mapToObj(process -> new Thread(() -> task.accept(process)))
            .toList();
    all.forEach(Thread::start);
    for (Thread thread : all) {
      thread.join();
    }
  }
}
