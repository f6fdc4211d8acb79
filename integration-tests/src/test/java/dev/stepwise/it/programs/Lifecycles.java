package dev.stepwise.it.programs;

import dev.stepwise.AsRegister;
import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.samples.Job;
import dev.stepwise.samples.Threads;
import dev.stepwise.samples.Uploads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import jdk.jfr.Recording;

/** Programs that start, stop and die in all the ways that can cost a recording something. */
public final class Lifecycles {
  public static final int STOPS = 3;

  private Lifecycles() {}

  @Shared(model = "counter")
  static final class Tally {
    private final AtomicInteger count = new AtomicInteger();
    private final Runnable afterwards;

    Tally(Runnable afterwards) {
      this.afterwards = afterwards;
    }

    @Operation(maxSteps = 3)
    void increment() {
      count.incrementAndGet();
      afterwards.run();
    }

    @Operation
    int get() {
      return count.get();
    }
  }

  /** Its values are long and repeat, so JFR would put them in its string pool. */
  @Shared(model = "register")
  static final class Labels {
    @AsRegister private volatile String label;

    @Operation
    String get() {
      return label;
    }

    @Operation
    void set(String value) {
      label = value;
    }
  }

  @Shared(model = "counter")
  static final class Forgetful {
    @Operation
    void increment() {}

    @Operation
    int get() {
      return 0;
    }
  }

  /** Each thread sees only its own writes. */
  @Shared(model = "register")
  static final class Cached {
    private final Map<Thread, Integer> copies = new ConcurrentHashMap<>();

    @Operation
    int get() {
      return copies.getOrDefault(Thread.currentThread(), 0);
    }

    @Operation
    void set(int value) {
      copies.put(Thread.currentThread(), value);
    }
  }

  @Shared(model = "counter")
  static final class Racy {
    private volatile int count;
    private final CountDownLatch bothRead = new CountDownLatch(2);

    @Operation
    void increment() throws InterruptedException {
      int seen = count;
      bothRead.countDown();
      bothRead.await();
      count = seen + 1;
    }

    @Operation
    int get() {
      return count;
    }
  }

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "nothing" -> {}
      case "claim" -> claim();
      case "twice" -> twice();
      case "flood" -> flood();
      case "fault-then-chunks" -> faultThen(Executors.callable(Lifecycles::chunks));
      case "idle" -> idle();
      case "fault-then-idle" -> faultThen(Lifecycles::idle);
      case "fault-in-hook" -> hook(500, Lifecycles::fault);
      case "slow-hook" -> hook(11_000, Lifecycles::fault);
      case "hang" -> hang(() -> {});
      case "spin" -> spin();
      case "chunks" -> chunks();
      case "without-event" -> withoutEvent(Path.of(arguments[1]), arguments[2]);
      case "older-object" -> olderObject(Path.of(arguments[1]));
      case "stop-under-load" -> stopUnderLoad(Path.of(arguments[1]));
      case "deadlock" -> deadlock();
      case "stale-reader" -> staleReader();
      case "early-lost-update" -> earlyLostUpdate();
      default -> {
        claim();
        throw new IllegalStateException("the program fails");
      }
    }
  }

  private static Tally use(Tally tally) {
    tally.increment();
    tally.get();
    return tally;
  }

  private static Tally tally() {
    return use(new Tally(() -> {}));
  }

  private static void claim() {
    tally();
    new Job().claim("me");
  }

  private static void fault() {
    Forgetful forgetful = new Forgetful();
    forgetful.increment();
    forgetful.get();
  }

  private static void faultThen(Callable<?> rest) throws Exception {
    fault();
    rest.call();
  }

  private static void twice() throws Exception {
    Uploads.main(new String[0]);
    System.out.println("waiting");
    System.in.read();
    Uploads.main(new String[0]);
  }

  private static Void idle() throws InterruptedException {
    tally();
    System.out.println("waiting");
    new CountDownLatch(1).await();
    return null;
  }

  /** Many more threads than cores write large events, so that JFR's own thread falls behind. */
  private static void flood() throws Exception {
    String large = "x".repeat(100); // JDK 25 would pool a longer one, outside the buffers.
    Threads.run(
        "flood",
        16 * Runtime.getRuntime().availableProcessors(),
        thread -> {
          Labels labels = new Labels();
          for (int i = 0; i < 15_000; i++) {
            labels.set(large + i);
          }
        });
  }

  private static void hook(long delayMillis, Runnable work) {
    tally();
    Runnable late =
        () -> {
          try {
            Thread.sleep(delayMillis);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
          work.run();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(late));
  }

  /** Leaves a thread inside an increment that has taken effect. */
  private static void hang(Runnable inside) throws InterruptedException {
    CountDownLatch entered = new CountDownLatch(1);
    Tally tally =
        new Tally(
            () -> {
              inside.run();
              entered.countDown();
              new Semaphore(0).acquireUninterruptibly();
            });
    daemon(tally::increment);
    entered.await();
    tally.get();
  }

  private static void spin() throws InterruptedException {
    AtomicBoolean flag = new AtomicBoolean();
    hang(() -> IntStream.range(0, 10).forEach(i -> flag.set(true)));
  }

  private static void chunks() {
    Tally tally = tally();
    for (int i = 0; i < 2; i++) {
      newChunk();
      use(tally);
    }
  }

  private static void newChunk() {
    try (Recording other = new Recording()) {
      other.start();
    }
  }

  private static void withoutEvent(Path file, String event) throws IOException {
    try (Recording recording = new Recording()) {
      recording.disable(event);
      recording.start();
      tally();
      recording.stop();
      recording.dump(file);
    }
  }

  private static void olderObject(Path file) throws IOException {
    Tally tally = tally();
    try (Recording recording = new Recording()) {
      recording.start();
      use(tally);
      new Job().claim("me");
      recording.stop();
      recording.dump(file);
    }
  }

  private static void stopUnderLoad(Path folder) throws Exception {
    for (int i = 0; i < STOPS; i++) {
      AtomicBoolean done = new AtomicBoolean();
      CountDownLatch busy = new CountDownLatch(5_000);
      List<Thread> threads = new ArrayList<>();
      try (Recording recording = new Recording()) {
        recording.start();
        Labels labels = new Labels();
        for (int t = 0; t < 4; t++) {
          threads.add(daemon(() -> churn(labels, busy, done)));
        }
        busy.await();
        newChunk();
        recording.stop();
        done.set(true);
        recording.dump(folder.resolve(i + ".jfr"));
      }
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  private static void churn(Labels labels, CountDownLatch busy, AtomicBoolean done) {
    for (int i = 0; !done.get(); i++) {
      labels.set("one of very few labels, number " + i % 2);
      labels.get();
      busy.countDown();
      LockSupport.parkNanos(1_000);
    }
  }

  private static void deadlock() throws Exception {
    tally();
    Object[] locks = {new Object(), new Object()};
    CyclicBarrier bothHoldOne = new CyclicBarrier(2);
    Threads.run(
        "locker",
        2,
        thread -> {
          synchronized (locks[thread]) {
            bothHoldOne.await();
            synchronized (locks[1 - thread]) {
              tally();
            }
          }
        });
  }

  private static void earlyLostUpdate() throws Exception {
    Racy racy = new Racy();
    Threads.run("racer", 2, thread -> racy.increment());
    for (int i = 0; i < 100; i++) {
      racy.increment();
    }
    racy.get();
  }

  private static void staleReader() throws InterruptedException {
    Cached cached = new Cached();
    cached.set(1);
    daemon(cached::get).join();
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
