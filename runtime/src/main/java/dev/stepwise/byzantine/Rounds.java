package dev.stepwise.byzantine;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import dev.stepwise.internal.memory.Immutables;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Delivers each round's packets. The order within a round makes no difference, so the processes
 * take turns, and the explorer has only the faulty nodes' choices to search.
 */
@Construction
@Shared(model = "synchronous-rounds")
final class Rounds {
  private final Mailbox[][] mailboxes;

  /** By the parity of the round: the packets of those who have sent in it. */
  private final @Nullable Packet[][] sent;

  private final int[] rounds;

  private final Traitors traitors;
  private final Baton baton;

  Rounds(int processes, int faulty) {
    mailboxes = new Mailbox[2][processes];
    sent = new Packet[2][processes];
    rounds = new int[processes];

    traitors = new Traitors(processes, faulty);
    baton = new Baton(processes);
    Packet blank = new Packet(0, List.of(), List.of());
    for (int process = 0; process < processes; process++) {
      mailboxes[0][process] = new Mailbox(blank);
      mailboxes[1][process] = new Mailbox(blank);
    }
  }

  /** Broadcasts a packet, and returns all that the process gets in the same round. */
  @Operation
  List<Packet> exchange(int process, Packet packet) {
    int round = send(process, packet);
    baton.pass(process, false);
    List<Packet> received = List.of();
    for (int other = 0; other < rounds.length; other++) {
      Packet theirs = rounds[other] < round ? null : sent[round % 2][other];
      if (theirs != null) {
        boolean travels = other != process && !theirs.isEmpty;
        received =
            Immutables.with(
                received,
                received.size(),
                travels ? mailboxes[round % 2][other].deliver(packet.sender) : theirs);
      }
    }
    for (Packet lie : traitors.tell(round, packet, received)) {
      received =
          Immutables.with(received, received.size(), new Mailbox(lie).deliver(packet.sender));
    }
    return received;
  }

  /** Broadcasts the process's last packet. */
  @Operation
  void leave(int process, Packet packet) {
    send(process, packet);
    baton.pass(process, true);
  }

  private int send(int process, Packet packet) {
    baton.await(process);
    int round = ++rounds[process];
    sent[round % 2][process] = packet;
    if (!packet.isEmpty) {
      mailboxes[round % 2][process].relay(packet.sender, packet);
    }
    return round;
  }
}
