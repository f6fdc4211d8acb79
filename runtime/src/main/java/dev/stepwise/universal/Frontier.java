package dev.stepwise.universal;

import dev.stepwise.collect.ArrayCollect;
import dev.stepwise.collect.Collect;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Appends in a bounded number of rounds, by starting from the latest position that anybody has
 * published.
 */
final class Frontier<T> {
  private final Collect<Round.Request<T>> requests;
  private final Collect<Position<T>> published;
  private final Readers<T> readers;

  Frontier(int processes, IntFunction<Consensus<Integer>> consensus, RegisterFactory base) {
    requests = new ArrayCollect<>(processes, base);
    published = new ArrayCollect<>(processes, base);
    readers = new Readers<>(processes, consensus, base);
  }

  /** The function gives the entry to propose for a request, from the entry before it. */
  List<T> append(int process, T entry, BiFunction<@Nullable T, T, T> settle) {
    Position<T> position = readers.position(process);
    Round.Request<T> own = position.request(process, entry);
    requests.store(process, own);
    for (Position<T> other : published.collect(process)) {
      position = other != null && other.next.index > position.next.index ? other : position;
    }
    while (!position.includes(own)) {
      List<Round.Request<T>> batch = new ArrayList<>();
      T last = position.last;
      for (Round.Request<T> request : position.missing(requests.collect(process))) {
        last = settle.apply(last, request.entry());
        batch.add(new Round.Request<>(request.process(), request.number(), last));
      }
      position = position.advance(process, batch);
    }
    published.store(process, position);
    return readers.finish(process, position);
  }
}
