package dev.stepwise.simulation;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.memory.Immutables;
import dev.stepwise.internal.support.Nullables;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A configuration of two BG simulators of the sampled protocol, as a value that a search can branch
 * from. Each of their steps is one write or one snapshot.
 *
 * @param counts how many steps of each simulated process are published
 * @param states the last state of each
 */
record TwoSimulators(
    List<TwoSimulators.Simulator> simulators,
    List<Integer> counts,
    List<@Nullable SampledState> states) {
  /** The steps of simulating one step, of which the middle four are a safe agreement. */
  enum Phase {
    SCAN,
    ENTER,
    LOOK,
    LEAVE,
    RESOLVE,
    PUBLISH
  }

  enum Level {
    UNSAFE,
    WITHDRAWN,
    STANDING
  }

  /** A simulator's part in the agreement on a process's step with a number. */
  record Bid(int number, Level level, SampledState state) {
    Bid at(Level other) {
      return new Bid(number, other, state);
    }
  }

  /**
   * A simulator.
   *
   * @param held what it is about to write
   * @param bids its last one for each process
   */
  record Simulator(
      int input, Phase phase, int process, @Nullable Bid held, List<@Nullable Bid> bids) {
    Simulator then(Phase next, @Nullable Bid holding) {
      return new Simulator(input, next, process, holding, bids);
    }

    Simulator write(Phase next) {
      return new Simulator(
          input, next, process, held, Immutables.with(bids, process, requireNonNull(held)));
    }

    Simulator moveOn() {
      return new Simulator(input, Phase.SCAN, (process + 1) % bids.size(), null, bids);
    }
  }

  static TwoSimulators start(int processes, int first, int second) {
    return new TwoSimulators(
        Stream.of(first, second)
            .map(
                input ->
                    new Simulator(
                        input,
                        Phase.SCAN,
                        0,
                        null,
                        Collections.nCopies(processes, Nullables.typed(null))))
            .toList(),
        Collections.nCopies(processes, 0),
        Collections.nCopies(processes, Nullables.typed(null)));
  }

  boolean isDecided() {
    for (SampledState state : states) {
      if (state != null && state.ladder().decision() != null) {
        return true;
      }
    }
    return false;
  }

  /** Returns the simulated process with the fewest steps. */
  int slowest() {
    return counts.indexOf(Collections.min(counts));
  }

  /** Returns what a simulator's next step has to know about the graph, or null. */
  SampledState.@Nullable Query query(int index) {
    Simulator self = simulators.get(index);
    SampledState state = states.get(self.process);
    return self.phase != Phase.SCAN || state == null || isOpen(self) ? null : state.wanted();
  }

  /** Returns the configuration after a simulator's next step, given the answer to its query. */
  TwoSimulators step(int index, @Nullable Sample found) {
    Simulator self = simulators.get(index);
    Bid rival = simulators.get(1 - index).bids.get(self.process);
    Simulator next =
        switch (self.phase) {
          case SCAN ->
              isOpen(self)
                  ? self.then(Phase.RESOLVE, self.bids.get(self.process))
                  : self.then(Phase.ENTER, bid(self, found));
          case ENTER -> self.write(Phase.LOOK);
          case LOOK -> self.then(Phase.LEAVE, look(requireNonNull(self.held), rival));
          case LEAVE -> self.write(Phase.RESOLVE);
          case RESOLVE -> resolve(self, index, rival);
          case PUBLISH -> self.moveOn();
        };
    List<Simulator> both = Immutables.with(simulators, index, next);
    Bid agreed = self.held;
    return self.phase == Phase.PUBLISH
            && agreed != null
            && agreed.number == counts.get(self.process)
        ? new TwoSimulators(
            both,
            Immutables.with(counts, self.process, agreed.number + 1),
            Immutables.with(states, self.process, agreed.state))
        : new TwoSimulators(both, counts, states);
  }

  private boolean isOpen(Simulator self) {
    Bid last = self.bids.get(self.process);
    return last != null && last.number == counts.get(self.process);
  }

  private Bid bid(Simulator self, @Nullable Sample found) {
    SampledState state = states.get(self.process);
    return new Bid(
        counts.get(self.process),
        Level.UNSAFE,
        state == null
            ? SampledState.start(self.process, states.size(), self.input)
            : state.step(states, found));
  }

  private static Bid look(Bid own, @Nullable Bid rival) {
    boolean late =
        rival != null
            && (rival.number > own.number
                || (rival.number == own.number && rival.level == Level.STANDING));
    return own.at(late ? Level.WITHDRAWN : Level.STANDING);
  }

  /** The first standing bid wins. A rival that is further on has seen the step published. */
  private static Simulator resolve(Simulator self, int index, @Nullable Bid rival) {
    Bid own = requireNonNull(self.held);
    if (rival == null || rival.number < own.number) {
      return self.then(Phase.PUBLISH, own);
    } else if (rival.number > own.number || rival.level == Level.UNSAFE) {
      return self.moveOn();
    }
    boolean wins = own.level == Level.STANDING && (index == 0 || rival.level != Level.STANDING);
    return self.then(Phase.PUBLISH, wins ? own : rival);
  }
}
