package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binary consensus in O(n) rounds (Khanchandani and Wattenhofer, IPDPS 2021, after the king
 * algorithm of Berman, Garay and Perry).
 *
 * <p>A phase has three rounds: values, support for one that two thirds have, and the coordinator's
 * opinion for those who saw too little support. Nodes may stop in different phases. So each
 * announces its output, which the others count as its vote from then on.
 */
@Algorithm(
    id = "byz-king",
    credit = Quorums.CREDIT,
    parameters = "f=1",
    oneShot = true,
    scenarios = {
      "propose(false) | propose(true) | propose(true)",
      "propose(true) | propose(true) | propose(true)"
    })
@Shared(model = "byzantine-agreement")
public final class KingConsensus {
  private static final Kind INPUT = new Kind("input", false, true);
  private static final Kind SUPPORT = new Kind("support", false, true);
  private static final Kind OPINION = new Kind("opinion", false, true);
  private static final Kind OUTPUT = new Kind("output", false, true);

  private final SynchronousNetwork network;

  /** Creates the object. */
  public KingConsensus(int processes, int f) {
    network = new SynchronousNetwork(processes, f);
  }

  /** Returns the decision, which some correct node has proposed. */
  @Bound("3*(n+f)+5")
  @Operation
  public boolean propose(int process, boolean value) {
    return network.run(process, new Subject(SynchronousNetwork.id(process), value ? 1 : 0));
  }

  private static final class Subject implements Node<Boolean> {
    private final int id;
    private final Set<Integer> known = new HashSet<>();
    private final Map<Integer, Double> outputs = new HashMap<>();
    private final Rotor rotor = new Rotor();
    private int value;
    private boolean sure = true;
    private int king;

    Subject(int id, int value) {
      this.id = id;
      this.value = value;
    }

    @Override
    public @Nullable Boolean round(int round, Inbox received, Outbox sending) {
      known.addAll(received.senders());
      if (rotor.prepares(round, received, sending)) {
        return null;
      }
      switch (round % 3) {
        case 0 -> begin(received, sending);
        case 1 -> support(received, sending);
        default -> {
          return adopt(received, sending);
        }
      }
      return null;
    }

    private void begin(Inbox received, Outbox sending) {
      rotor.hear(received);
      for (int sender : received.senders()) {
        Stream.ofNullable(received.from(sender, OUTPUT, 0))
            .forEach(output -> outputs.put(sender, output.value()));
      }
      double opinion = received.value(king, OPINION, 0, value);
      value = sure || (opinion != 0 && opinion != 1) ? value : (int) opinion;
      sending.send(INPUT, 0, value);
    }

    private void support(Inbox received, Outbox sending) {
      sending.expect(SUPPORT);
      for (int bit = 0; bit <= 1; bit++) {
        if (Quorums.isTwoThirds(votes(received, INPUT, bit), known.size())) {
          sending.send(SUPPORT, 0, bit);
        }
      }
    }

    private @Nullable Boolean adopt(Inbox received, Outbox sending) {
      for (int bit = 0; bit <= 1; bit++) {
        value = Quorums.isThird(votes(received, SUPPORT, bit), known.size()) ? bit : value;
      }
      sure = Quorums.isTwoThirds(votes(received, SUPPORT, value), known.size());
      king = rotor.choose(known.size(), sending);
      if (rotor.isExhausted()) {
        sending.send(OUTPUT, 0, value);
        return value == 1;
      } else if (king == id) {
        sending.send(OPINION, 0, value);
      }
      sending.expect(OPINION);
      sending.expect(OUTPUT);
      return null;
    }

    private int votes(Inbox received, Kind kind, int bit) {
      return (int)
          known.stream()
              .filter(
                  sender ->
                      received.value(sender, kind, 0, outputs.getOrDefault(sender, Double.NaN))
                          == bit)
              .count();
    }
  }
}
