package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.collect.ArrayCollect;
import dev.stepwise.collect.Collect;
import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.universal.Log;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The universal construction on batches of requests, for a few calls. */
public abstract class Batches implements Log<Integer> {
  private static final int ROUNDS = 32;

  private record Request(int process, int number, int entry) {}

  /** The next round, and the log before it. */
  record Position(int round, List<Request> log) {}

  private final List<Consensus<List<Request>>> rounds = new ArrayList<>();
  private final Collect<Request> requests;
  private final int[] given;

  Batches(int processes, RegisterFactory base) {
    requests = new ArrayCollect<>(processes, base);
    given = new int[processes];
    while (rounds.size() < ROUNDS) {
      rounds.add(new CasConsensus<>(processes));
    }
  }

  abstract Position start(int process);

  abstract void finish(int process, Position position);

  @Override
  @Bound("2*n+3")
  @Operation(progress = Progress.WAIT_FREE)
  public final List<Integer> append(int process, Integer entry) {
    Request own = new Request(process, given[process], entry);
    requests.store(process, own);
    Position from = start(process);
    List<Request> log = new ArrayList<>(from.log());
    int round = from.round();
    while (!log.contains(own)) {
      List<Request> batch =
          requests.collect(process).stream()
              .filter(each -> each != null && !log.contains(each))
              .toList();
      log.addAll(rounds.get(round++).propose(process, batch));
    }
    finish(process, new Position(round, log));
    int first = Math.min(given[process], log.indexOf(own));
    given[process] = log.indexOf(own) + 1;
    return log.subList(first, given[process]).stream().map(Request::entry).toList();
  }

  /** A process that starts where it stopped has to go through every round that it has missed. */
  @Algorithm(
      id = "universal-lag",
      scenarios = "append(1) | append(2), append(3), append(4), append(5)")
  public static final class Lagging extends Batches {
    private final List<Position> positions;

    public Lagging(int processes, RegisterFactory base) {
      super(processes, base);
      positions = new ArrayList<>(Collections.nCopies(processes, new Position(0, List.of())));
    }

    @Override
    Position start(int process) {
      return positions.get(process);
    }

    @Override
    void finish(int process, Position position) {
      positions.set(process, position);
    }
  }

  /**
   * As printed, it publishes the round after the next. One process skips a round that another uses.
   */
  @Algorithm(
      id = "universal-bounded-printed",
      scenarios = "append(1), append(2) | append(3), append(4)")
  public static final class Skipping extends Batches {
    private final Collect<Position> published;

    public Skipping(int processes, RegisterFactory base) {
      super(processes, base);
      published = new ArrayCollect<>(processes, base);
    }

    @Override
    Position start(int process) {
      Position latest = new Position(0, List.of());
      for (Position other : published.collect(process)) {
        latest = other != null && other.round() > latest.round() ? other : latest;
      }
      return latest;
    }

    @Override
    void finish(int process, Position position) {
      published.store(process, new Position(position.round() + 1, position.log()));
    }
  }
}
