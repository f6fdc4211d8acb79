package dev.stepwise.message;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.memory.Immutables;
import dev.stepwise.internal.support.Adversary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reliable channels that delay and reorder messages at will. The explorer chooses what arrives
 * next, and on real threads that is random. Sending and receiving are one step each. It is emulated
 * by copying, and so suits a few messages in flight.
 *
 * @param <M> the type of the messages
 */
@BaseObject
public final class Channels<M> {
  private static final int MAX_REFUSALS = 3;

  private final AtomicReference<List<Letter<M>>> inFlight = new AtomicReference<>(List.of());

  /** Each node as often as it has been refused a letter since its last. */
  private final AtomicReference<List<Integer>> refused = new AtomicReference<>(List.of());

  /** Sends a letter. */
  @Operation
  public void send(Letter<M> letter) {
    change(letter, true);
  }

  /**
   * Takes one of a node's letters, or returns null if none has arrived, though some may be on the
   * way. That happens at most three times in a row, so a node that keeps asking gets them all.
   */
  @Operation
  public @Nullable Letter<M> receive(int node) {
    Adversary.indivisible(true);
    List<Letter<M>> letters = select(letters(), letter -> letter.to() == node);
    Letter<M> letter = null;
    if (!letters.isEmpty()) {
      int chosen =
          Adversary.choose(
              letters.size() + (mayRefuse(requireNonNull(refused.get()), node) ? 1 : 0));
      letter = chosen == letters.size() ? null : letters.get(chosen);
      List<Integer> before;
      do {
        before = requireNonNull(refused.get());
      } while (!refused.compareAndSet(before, counted(before, node, letter == null)));
    }
    if (letter != null) {
      change(letter, false);
    }
    Adversary.indivisible(false);
    return letter;
  }

  @Unscheduled
  private static boolean mayRefuse(List<Integer> refused, int node) {
    return Collections.frequency(refused, node) < MAX_REFUSALS;
  }

  @Unscheduled
  private static List<Integer> counted(List<Integer> refused, int node, boolean again) {
    return again
        ? Immutables.with(refused, refused.size(), node)
        : refused.stream().filter(other -> other != node).toList();
  }

  /** Takes a letter that is for the caller. */
  @Operation
  void receive(Letter<M> letter) {
    change(letter, false);
  }

  /** Takes a letter for a node whose handler the caller is about to run. */
  @Operation
  void deliver(int node, Letter<M> letter) {
    change(letter, false);
  }

  /** Sends a letter from a node's handler. */
  @Operation
  void relay(int node, Letter<M> letter) {
    change(letter, true);
  }

  /** Returns the letter that arrives next, or null if none is in flight. */
  @Nullable Letter<M> next() {
    List<Letter<M>> letters = letters();
    return letters.isEmpty() ? null : letters.get(Adversary.choose(letters.size()));
  }

  /** Loses all other letters. Nobody else may be using the channels. */
  void keep(Predicate<Letter<M>> wanted) {
    inFlight.set(select(letters(), wanted));
  }

  private List<Letter<M>> letters() {
    return requireNonNull(inFlight.get());
  }

  private void change(Letter<M> letter, boolean adds) {
    Adversary.indivisible(true);
    List<Letter<M>> before;
    do {
      before = letters();
    } while (!inFlight.compareAndSet(before, changed(before, letter, adds)));
    Adversary.indivisible(false);
  }

  @Unscheduled
  @SuppressWarnings("ReferenceEquality") // Equal letters are different messages.
  private List<Letter<M>> changed(List<Letter<M>> before, Letter<M> letter, boolean adds) {
    List<Letter<M>> after = new ArrayList<>(before);
    if (adds) {
      after.add(requireNonNull(letter));
    } else {
      after.remove(
          IntStream.range(0, after.size())
              .filter(i -> after.get(i) == letter)
              .findFirst()
              .orElseThrow());
    }
    return after;
  }

  @Unscheduled
  private List<Letter<M>> select(List<Letter<M>> letters, Predicate<Letter<M>> wanted) {
    return letters.stream().filter(wanted).toList();
  }
}
