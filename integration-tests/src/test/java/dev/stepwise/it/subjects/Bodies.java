package dev.stepwise.it.subjects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stepwise.junit.Explore;
import dev.stepwise.junit.Recorded;
import dev.stepwise.samples.Bank;
import dev.stepwise.samples.Invoices;
import dev.stepwise.samples.Job;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests as a user would write them, of which some fail on purpose. Another test runs them. */
@SuppressWarnings({"ClassCanBeStatic", "UnusedMethod"})
public class Bodies {
  private static int instances;
  private final AtomicInteger count = new AtomicInteger();
  private int plain;
  private ExecutorService pool;
  @TempDir Path folder;

  @BeforeEach
  void startPool() {
    instances++;
    pool = Executors.newFixedThreadPool(2);
  }

  @AfterEach
  void stopPool() {
    pool.shutdown();
  }

  private static void inParallel(Runnable... tasks) throws InterruptedException {
    List<Thread> threads = Arrays.stream(tasks).map(Thread::new).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Test
  @Explore
  void passesAtomically() throws Exception {
    inParallel(count::incrementAndGet, count::incrementAndGet);
    assertThat(count.get()).isEqualTo(2);
    assertThat(instances).isEqualTo(1);
    assertThat(folder).isDirectory();
  }

  @Test
  @Explore
  void losesAnUpdate() throws Exception {
    inParallel(() -> plain++, () -> plain++);
    org.junit.jupiter.api.Assertions.assertEquals(2, plain);
  }

  @Test
  @Explore
  void racesRightAfterAStart() throws Exception {
    Thread other = new Thread(() -> plain++);
    other.start();
    plain++;
    other.join();
    assertThat(plain).isEqualTo(2);
  }

  @Test
  @Explore
  void racesInsideAnAssertionOnAList() throws Exception {
    List<Integer> list = new CopyOnWriteArrayList<>();
    Thread other = new Thread(() -> list.add(1));
    other.start();
    assertThat(list).isEmpty();
    other.join();
  }

  @Test
  @Explore
  void racesInsideAnAssertionOnAnArray() throws Exception {
    int[] array = {0};
    Thread other = new Thread(() -> array[0] = 1);
    other.start();
    org.junit.jupiter.api.Assertions.assertArrayEquals(new int[] {0}, array);
    other.join();
  }

  @Test
  @Explore
  void passesTheTimeThatAnotherThreadHasSlept() throws Exception {
    long start = System.nanoTime();
    pool.submit(
            () -> {
              Thread.sleep(100);
              return null;
            })
        .get();
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(100_000_000);
  }

  @Test
  @Explore(schedules = 300)
  void passesOnAPoolWithTimeouts() throws Exception {
    CountDownLatch done = new CountDownLatch(1);
    Future<Integer> first = pool.submit(count::incrementAndGet);
    pool.execute(
        () -> {
          count.incrementAndGet();
          done.countDown();
        });
    assertThat(done.await(5, TimeUnit.SECONDS)).isTrue();
    assertThat(first.get(5, TimeUnit.SECONDS)).isIn(1, 2);
    assertThat(new CountDownLatch(1).await(1, TimeUnit.DAYS)).isFalse();
  }

  @Test
  @Explore
  void racesOnAPool() throws Exception {
    Future<?> first = pool.submit(() -> plain++);
    Future<?> second = pool.submit(() -> plain++);
    first.get();
    second.get();
    assertThat(plain).isEqualTo(2);
  }

  @Test
  @Explore
  void passesAnInterruptOn() throws Exception {
    Thread sleeper =
        new Thread() {
          @Override
          public void run() {
            try {
              new CountDownLatch(1).await();
            } catch (InterruptedException e) {
              plain = 1;
            }
          }
        };
    sleeper.start();
    sleeper.interrupt();
    sleeper.join();
    assertThat(plain).isEqualTo(1);
  }

  @Test
  @Explore
  void deadlocks() throws Exception {
    Bank bank = new Bank();
    inParallel(() -> bank.transfer(0, 1), () -> bank.transfer(1, 0));
  }

  @Test
  @Explore
  void throwsOnAnotherThread() throws Exception {
    inParallel(count::incrementAndGet, () -> plain = 1 / (1 - count.get()));
  }

  @Test
  @Explore
  void breaksASpecification() throws Exception {
    Invoices invoices = new Invoices();
    inParallel(invoices::nextNumber, invoices::nextNumber);
  }

  @Test
  @Explore
  void assumesTooMuch() {
    assumeTrue(count.get() > 0);
  }

  @ParameterizedTest
  @EnumSource(Correct.Colour.class)
  @Explore
  void passesWithArguments(Correct.Colour colour) {
    assertThat(colour).isIn(Correct.Colour.RED, Correct.Colour.GREEN);
  }

  @Test
  @Recorded
  void passesRecorded() throws Exception {
    Job job = new Job();
    inParallel(() -> job.setSent(2), () -> job.claim("a"), job::inFlight);
  }

  @Test
  @Recorded
  void failsRecorded() throws Exception {
    Faulty.Cached register = new Faulty.Cached();
    register.write(1);
    inParallel(register::read);
  }

  @Test
  @Recorded
  void recordsNothing() {
    count.incrementAndGet();
  }

  @Nested
  @Explore
  class Inside {
    @Test
    void passesNested() throws Exception {
      inParallel(count::incrementAndGet);
      assertThat(pool.isShutdown()).isFalse();
    }
  }
}
