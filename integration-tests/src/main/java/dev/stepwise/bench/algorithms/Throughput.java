package dev.stepwise.bench.algorithms;

import static java.util.Objects.requireNonNull;

import dev.stepwise.bench.Timed;
import dev.stepwise.set.LazyListSet;
import dev.stepwise.universal.Universal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Prints the calls a second of some algorithms on two threads, and of the JDK's nearest class in
 * turn with them.
 */
public final class Throughput {
  private static final int THREADS = 2;
  private static final int PROCESSES = 8;
  private static final int CALLS = 200_000;
  private static final int WARM_UP = 5;
  private static final int ROUNDS = 9;

  private Throughput() {}

  public static void main(String[] arguments) throws InterruptedException {
    compare(
        Workload.COUNTER,
        new Workload(
            "AtomicLong",
            "",
            "",
            n -> {
              AtomicLong count = new AtomicLong();
              return List.of(process -> count.incrementAndGet(), process -> count.get());
            }));
    Workload linked = queue("ConcurrentLinkedQueue", n -> new ConcurrentLinkedQueue<>());
    compare(Workload.QUEUE, linked);
    compare(
        queue("Universal.of(ArrayDeque)", n -> Universal.of(Queue.class, ArrayDeque::new, n)),
        linked);
    Workload copying =
        new Workload(
            "CopyOnWriteArrayList",
            "",
            "",
            n -> {
              List<Integer> list = new CopyOnWriteArrayList<>(Collections.nCopies(n, 0));
              return List.of(
                  process -> list.set(process, Integer.valueOf(1 - list.get(process))),
                  process -> requireNonNull(list.iterator().next()));
            });
    for (Workload snapshot : Workload.SNAPSHOTS) {
      compare(snapshot, copying);
    }
    compare(
        new Workload(
            "lazy-list-set",
            "",
            "",
            n -> {
              LazyListSet set = new LazyListSet(n);
              return List.of(
                  process -> set.add(process, key()), process -> set.remove(process, key()));
            }),
        new Workload(
            "ConcurrentSkipListSet",
            "",
            "",
            n -> {
              Set<Integer> set = new ConcurrentSkipListSet<>();
              return List.of(process -> set.add(key()), process -> set.remove(key()));
            }));
  }

  private static int key() {
    return ThreadLocalRandom.current().nextInt(64);
  }

  private static Workload queue(String name, IntFunction<Queue<Integer>> make) {
    return new Workload(
        name,
        "",
        "",
        n -> {
          Queue<Integer> queue = make.apply(n);
          return List.of(queue::offer, process -> queue.poll());
        });
  }

  private static void compare(Workload ours, Workload theirs) throws InterruptedException {
    List<Double> own = new ArrayList<>();
    List<Double> jdk = new ArrayList<>();
    for (int round = 0; round < WARM_UP + ROUNDS; round++) {
      own.add(rate(ours));
      jdk.add(rate(theirs));
    }
    double a = Timed.median(own.subList(WARM_UP, own.size()));
    double b = Timed.median(jdk.subList(WARM_UP, jdk.size()));
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f million a second, %s %.1f, ratio %.2f%n",
        ours.id(),
        a / 1e6,
        theirs.id(),
        b / 1e6,
        a / b);
  }

  private static double rate(Workload workload) throws InterruptedException {
    List<IntConsumer> operations = workload.make().apply(PROCESSES);
    long start = System.nanoTime();
    Workload.inParallel(
        THREADS,
        process -> {
          for (int call = 0; call < CALLS; call++) {
            operations.get(call % 2).accept(process);
          }
        });
    return THREADS * CALLS * 1e9 / (System.nanoTime() - start);
  }
}
