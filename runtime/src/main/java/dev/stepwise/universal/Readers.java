package dev.stepwise.universal;

import dev.stepwise.consensus.Consensus;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * How far each process has got: in the rounds that it knows to be over, and in the entries that it
 * was given.
 */
final class Readers<T> {
  private record Cursor<T>(Chain<Round<T>> round, int offset) {}

  private final PerProcess<Position<T>> positions;
  private final PerProcess<Cursor<T>> cursors;

  Readers(int processes, IntFunction<Consensus<Integer>> consensus, RegisterFactory base) {
    Chain<Round<T>> first = Round.series(processes, consensus, base);
    positions = new PerProcess<>(processes, new Position<>(processes, first));
    cursors = new PerProcess<>(processes, new Cursor<>(first, 0));
  }

  Position<T> position(int process) {
    return positions.get(process);
  }

  /**
   * Ends a call at a position that includes its request, and returns the entries up to that
   * request.
   */
  List<T> finish(int process, Position<T> reached) {
    positions.set(process, reached);
    List<T> entries = new ArrayList<>();
    Chain<Round<T>> round = cursors.get(process).round();
    int offset = cursors.get(process).offset();
    while (true) {
      List<Round.Request<T>> batch = round.value.decided();
      while (offset < batch.size()) {
        Round.Request<T> request = batch.get(offset++);
        entries.add(request.entry());
        if (request.process() == process) {
          cursors.set(process, new Cursor<>(round, offset));
          return Collections.unmodifiableList(entries);
        }
      }
      round = round.next();
      offset = 0;
    }
  }
}
