package dev.stepwise.contention;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * An adversary that lets two processes undo each other's votes in anonymous consensus, lap after
 * lap. A process loses its turn if it only waits for a contention manager.
 */
final class Duel {
  /** The register steps of the opening, which the processes take in turn. */
  private static final int[] OPENING = {9, 8, 17, 36};

  /** The register steps of five scans and five updates. */
  private static final int LAP = 45;

  private static final int IDLE_STEPS = 60;

  private final int lastTurn;
  private int turn;
  private int left = OPENING[0];
  private int idle;
  private boolean over;

  Duel(int laps) {
    lastTurn = OPENING.length + 2 * laps;
  }

  /** Returns registers for the algorithm, whose steps count, or else for its manager. */
  RegisterFactory registers(boolean counted) {
    return new RegisterFactory() {
      @Override
      public <T> Register<T> create(int processes, T initial) {
        return new Register<>() {
          private T value = initial;

          @Override
          public T read(int process) {
            return step(process, counted, () -> value);
          }

          @Override
          public void write(int process, T newer) {
            step(process, counted, () -> value = newer);
          }
        };
      }
    };
  }

  /**
   * Runs both processes to their ends, and tells whether one came there before the last lap did.
   */
  boolean isSurvivedBy(IntUnaryOperator propose) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      List<Future<Integer>> decisions =
          pool.invokeAll(List.of(() -> decide(propose, 0), () -> decide(propose, 1)));
      assertThat(decisions.get(0).get()).isEqualTo(decisions.get(1).get());
    } finally {
      pool.shutdown();
    }
    return turn < lastTurn;
  }

  private int decide(IntUnaryOperator propose, int process) {
    try {
      return propose.applyAsInt(process);
    } finally {
      synchronized (this) {
        over = true;
        notifyAll();
      }
    }
  }

  private synchronized <T> T step(int process, boolean counted, Supplier<T> access) {
    while (!over && turn % 2 != process) {
      try {
        wait();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
    idle = counted ? 0 : idle + 1;
    left -= counted ? 1 : 0;
    if (!over && (left == 0 || idle == IDLE_STEPS)) {
      idle = 0;
      left = ++turn < OPENING.length ? OPENING[turn] : LAP;
      over = turn == lastTurn;
      notifyAll();
    }
    return access.get();
  }
}
