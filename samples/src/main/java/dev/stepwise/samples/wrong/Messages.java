package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.byzantine.Inbox;
import dev.stepwise.byzantine.Kind;
import dev.stepwise.byzantine.Message;
import dev.stepwise.byzantine.Node;
import dev.stepwise.byzantine.Outbox;
import dev.stepwise.byzantine.RotorCoordinator;
import dev.stepwise.byzantine.SynchronousNetwork;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.message.Channels;
import dev.stepwise.message.Letter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Agreement by messages, among nodes that do not know how many they are. */
public final class Messages {
  private Messages() {}

  /**
   * The rotor-coordinator as printed, which stops at the first coordinator that it picks twice. A
   * faulty node with a small id that is accepted late shifts the list, and so brings a repeat
   * about.
   */
  @Algorithm(
      id = "rotor-coordinator-printed",
      parameters = "f=1",
      oneShot = true,
      scenarios = "rotate(1) | rotate(2) | rotate(3)")
  @Shared(model = "rotor")
  public static final class EarlyRotor {
    private final SynchronousNetwork network;

    public EarlyRotor(int processes, int faulty) {
      network = new SynchronousNetwork(processes, faulty);
    }

    @Operation
    public List<RotorCoordinator.Term> rotate(int process, double opinion) {
      return network.run(process, new Rotating(SynchronousNetwork.id(process), opinion));
    }
  }

  private static final class Rotating implements Node<List<RotorCoordinator.Term>> {
    private static final Kind INIT = new Kind("init", false, false);
    private static final Kind ECHO = new Kind("echo", true, false);
    private static final Kind OPINION = new Kind("opinion", false, true);

    private final int id;
    private final double opinion;
    private final Set<Integer> known = new HashSet<>();
    private final Set<Integer> candidates = new TreeSet<>();
    private final List<RotorCoordinator.Term> terms = new ArrayList<>();
    private int coordinator;

    Rotating(int id, double opinion) {
      this.id = id;
      this.opinion = opinion;
    }

    @Override
    public @Nullable List<RotorCoordinator.Term> round(int round, Inbox received, Outbox sending) {
      known.addAll(received.senders());
      if (round == 1) {
        sending.send(INIT, 0, 0);
        return null;
      } else if (round == 2) {
        received.senders().forEach(sender -> sending.send(ECHO, sender, 0));
        return null;
      } else if (round > 3) {
        Message heard = received.from(coordinator, OPINION, 0);
        terms.add(
            new RotorCoordinator.Term(coordinator, heard == null ? Double.NaN : heard.value()));
      }
      sending.expect(ECHO);
      sending.expect(OPINION);
      received.count(ECHO).forEach((echo, count) -> count(echo.subject(), count, sending));
      coordinator = List.copyOf(candidates).get((round - 3) % candidates.size());
      if (terms.stream().anyMatch(term -> term.coordinator() == coordinator)) {
        return terms;
      } else if (coordinator == id) {
        sending.send(OPINION, 0, opinion);
      }
      return null;
    }

    private void count(int candidate, int echoes, Outbox sending) {
      if (3 * echoes >= known.size() && !candidates.contains(candidate)) {
        sending.send(ECHO, candidate, 0);
      }
      if (3 * echoes >= 2 * known.size()) {
        candidates.add(candidate);
      }
    }
  }

  /**
   * Consensus without synchrony. A node cannot know how many to wait for, so it takes the first
   * value that has arrived, or its own if none has. Nodes whose messages are slow decide apart.
   */
  @Algorithm(id = "async-unknown-n", scenarios = "propose(1) | propose(2)")
  public static final class Impatient implements Consensus<Integer> {
    private final int processes;
    private final Channels<Integer> channels = new Channels<>();

    public Impatient(int processes) {
      this.processes = processes;
    }

    @Override
    public Integer propose(int process, Integer value) {
      Letter<Integer> heard = channels.receive(process);
      int decision = heard == null ? value : heard.body();
      for (int other = 0; other < processes; other++) {
        if (other != process) {
          channels.send(new Letter<>(process, other, decision));
        }
      }
      return decision;
    }
  }
}
