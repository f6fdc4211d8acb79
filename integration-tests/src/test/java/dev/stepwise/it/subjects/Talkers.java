package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.byzantine.Kind;
import dev.stepwise.byzantine.SynchronousNetwork;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.consensus.OmegaConsensus;
import dev.stepwise.message.Channels;
import dev.stepwise.message.Letter;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Users' algorithms on the library's networks and detectors. */
public final class Talkers {
  private Talkers() {}

  /** The first process sends its value to the second, which asks until it comes. */
  public static final class Polling implements Consensus<Integer> {
    private final Channels<Integer> channels = new Channels<>();

    public Polling(int processes) {}

    @Override
    public Integer propose(int process, Integer value) {
      if (process == 0) {
        channels.send(new Letter<>(0, 1, value));
        return value;
      }
      Letter<Integer> letter = null;
      while (letter == null) {
        letter = channels.receive(process);
      }
      return letter.body();
    }
  }

  /** Each process takes itself for the leader, so two in lock step never agree. */
  public static final class Vain implements Consensus<Integer> {
    private final Consensus<Integer> consensus;

    public Vain(int processes) {
      consensus =
          new OmegaConsensus<>(processes, process -> ~(1 << process), RegisterFactory.hardware());
    }

    @Override
    public Integer propose(int process, Integer value) {
      return consensus.propose(process, value);
    }
  }

  /** Takes the median of the messages, of which one faulty node can send many. */
  @Algorithm(
      id = "median",
      oneShot = true,
      scenarios = "propose(2e-1) | propose(2e-1) | propose(2e-1)")
  @Shared(model = "byzantine-agreement")
  public static final class Median {
    private static final Kind VALUE = new Kind("value", false, true);

    private final SynchronousNetwork network;

    public Median(int processes) {
      network = new SynchronousNetwork(processes, 1);
    }

    @Operation
    public double propose(int process, double value) {
      return network.<Double>run(
          process,
          (round, received, sending) -> {
            if (round == 1) {
              sending.send(VALUE, 0, value);
              return null;
            }
            List<Double> all = new ArrayList<>();
            received
                .count(VALUE)
                .forEach(
                    (message, count) -> all.addAll(Collections.nCopies(count, message.value())));
            Collections.sort(all);
            return all.get(all.size() / 2);
          });
    }
  }
}
