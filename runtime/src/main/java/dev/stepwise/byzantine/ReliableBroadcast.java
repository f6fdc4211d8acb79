package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.support.Require;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reliable broadcast by all nodes at once (Khanchandani and Wattenhofer, IPDPS 2021, after Srikanth
 * and Toueg). A correct node's value is accepted by all in round 3, and no other in its name. What
 * one accepts of a faulty node, all do a round later at most. The protocol has no end, so it is cut
 * off after r rounds.
 */
@Algorithm(
    id = "byz-broadcast",
    credit = Quorums.CREDIT,
    parameters = {"f=1", "r=6"},
    oneShot = true,
    scenarios = "broadcast(1) | broadcast(2) | broadcast(3)")
@Shared(model = "reliable-broadcast")
public final class ReliableBroadcast {
  /** A value that was accepted in a round, as that of the node with an id. */
  @Legible
  public record Accepted(int sender, double value, int round) {}

  private static final Kind SEND = new Kind("send", false, true);
  private static final Kind ECHO = new Kind("echo", true, true);

  private final SynchronousNetwork network;
  private final int last;

  /** Creates the object. */
  public ReliableBroadcast(int processes, int f, int r) {
    network = new SynchronousNetwork(processes, f);
    last = Require.within(r, 3, Integer.MAX_VALUE, "the number of rounds");
  }

  /** Broadcasts a finite value, and returns all that the node has accepted. */
  @Operation
  public List<Accepted> broadcast(int process, double value) {
    return network.run(process, new Listener(Quorums.finite(value), last));
  }

  private static final class Listener implements Node<List<Accepted>> {
    private final double value;
    private final int last;
    private final Set<Integer> known = new HashSet<>();
    private final Echoes echoes = new Echoes(ECHO);
    private final List<Accepted> accepted = new ArrayList<>();

    Listener(double value, int last) {
      this.value = value;
      this.last = last;
    }

    @Override
    public @Nullable List<Accepted> round(int round, Inbox received, Outbox sending) {
      known.addAll(received.senders());
      if (round == 1) {
        sending.send(SEND, 0, value);
      } else if (round == 2) {
        for (int sender : received.senders()) {
          Stream.ofNullable(received.from(sender, SEND, 0))
              .forEach(sent -> sending.send(ECHO, sender, sent.value()));
        }
      } else {
        for (Message message : echoes.count(received, known.size(), sending)) {
          accepted.add(new Accepted(message.subject(), message.value(), round));
        }
      }
      return round == last ? List.copyOf(accepted) : null;
    }
  }
}
