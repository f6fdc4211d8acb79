package dev.stepwise.primitive;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Adversary;
import dev.stepwise.internal.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A register whose write fails if it comes later than the process's last read has promised (Raynal
 * and Taubenfeld, The Notion of a Timed Register and Its Application to Indulgent Synchronization,
 * SPAA 2007).
 *
 * <p>No hardware checks a deadline and writes at one instant, so time is emulated. A delay makes
 * every open promise expire that is no longer than it, and takes no real time. A write may also be
 * late by itself: at any time if its promise is below the system's bound, and otherwise by a timing
 * fault. The explorer chooses which writes are; on real threads about one in sixteen is.
 *
 * @param <T> the type of the value, which starts as null
 */
@BaseObject
public final class TimedRegister<T> {
  /** The promise of a read that constrains no write. */
  public static final int FOREVER = Integer.MAX_VALUE;

  private static final int EXPIRED = 0;

  private record State<T>(@Nullable T value, List<Integer> promises) {
    State<T> promising(int process, int promise) {
      List<Integer> changed = new ArrayList<>(promises);
      return changed.set(process, promise) == promise ? this : new State<>(value, changed);
    }
  }

  private final int bound;
  private final Emulated<State<T>> state;

  // Each process's own.
  private final int[] promised;
  private final int[] faultsLeft;

  /**
   * Creates the register.
   *
   * @param bound the most time from a read to the next write, except in a timing fault
   * @param faults how many timing faults each process may suffer
   */
  public TimedRegister(int processes, int bound, int faults) {
    this.bound = Require.within(bound, 1, FOREVER - 1, "the bound");
    state = new Emulated<>(new State<>(null, Collections.nCopies(processes, FOREVER)));
    promised = new int[processes];
    faultsLeft = new int[processes];
    Arrays.fill(promised, FOREVER);
    Arrays.fill(faultsLeft, Require.within(faults, 0, FOREVER, "the number of faults"));
  }

  /** Returns the value, and promises the process's next write within some time. */
  @Operation
  public @Nullable T read(int process, int promise) {
    promised[process] = Require.within(promise, 1, FOREVER, "a promise");
    return state.getAndUpdate(now -> now.promising(process, promise)).value();
  }

  /** Replaces the value unless the promise is broken, and tells whether it did. */
  @Operation
  public boolean write(int process, T update) {
    requireNonNull(update);
    boolean late = isLate(process);
    State<T> before =
        state.getAndUpdate(
            now -> {
              boolean kept = !late && now.promises().get(process) != EXPIRED;
              return (kept ? new State<>(update, now.promises()) : now).promising(process, FOREVER);
            });
    return !late && before.promises().get(process) != EXPIRED;
  }

  /** Lets at least so much time pass. */
  @Operation
  public void delay(int time) {
    Require.within(time, 0, FOREVER - 1, "a delay");
    state.getAndUpdate(
        now -> {
          State<T> later = now;
          for (int process = 0; process < promised.length; process++) {
            later = now.promises().get(process) <= time ? later.promising(process, EXPIRED) : later;
          }
          return later;
        });
  }

  private boolean isLate(int process) {
    int promise = promised[process];
    promised[process] = FOREVER;
    boolean late =
        promise != FOREVER && (promise < bound || faultsLeft[process] > 0) && Adversary.fails();
    faultsLeft[process] -= late && promise >= bound ? 1 : 0;
    return late;
  }
}
