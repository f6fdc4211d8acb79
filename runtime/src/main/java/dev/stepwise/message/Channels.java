package dev.stepwise.message;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Adversary;
import java.util.ArrayList;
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
  private final AtomicReference<List<Letter<M>>> inFlight = new AtomicReference<>(List.of());

  /** Sends a letter. */
  @Operation
  public void send(Letter<M> letter) {
    change(letter, true);
  }

  /**
   * Takes one of a node's letters, or returns null if none has arrived, though some may be on the
   * way.
   */
  @Operation
  public @Nullable Letter<M> receive(int node) {
    Adversary.indivisible(true);
    List<Letter<M>> letters = select(letters(), letter -> letter.to() == node);
    int chosen = Adversary.choose(letters.size() + 1);
    Letter<M> letter = chosen == letters.size() ? null : letters.get(chosen);
    if (letter != null) {
      change(letter, false);
    }
    Adversary.indivisible(false);
    return letter;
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
