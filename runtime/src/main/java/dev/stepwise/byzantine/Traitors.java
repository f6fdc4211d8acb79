package dev.stepwise.byzantine;

import dev.stepwise.internal.memory.Immutables;
import dev.stepwise.internal.support.Adversary;
import java.util.List;

/**
 * The faulty nodes of one run, whose every choice is the adversary's. The choice 0 is the mildest.
 */
final class Traitors {
  // What one of them does to one node in a round. Mirroring splits the correct nodes into camps.
  private static final int SILENT = 0;
  private static final int MIRROR = 1;
  private static final int INVENT = 2;

  /** As a plan for the run: any of the three each time. */
  private static final int VARY = 3;

  private static final int LATEST_JOIN = 4;
  private static final int LATEST_LEAVE = 16;

  private final int plan;
  private final int[] ids;
  private final int[] joins;
  private final int[] leaves;
  private final Lies lies;

  Traitors(int processes, int count) {
    plan = count == 0 ? SILENT : Adversary.choose(VARY + 1);
    ids = new int[plan == SILENT ? 0 : count];
    joins = new int[ids.length];
    leaves = new int[ids.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = SynchronousNetwork.SPACING * Adversary.choose(processes + 1) + i + 1;
      joins[i] = plan == VARY && Adversary.choose(2) == 1 ? 2 + Adversary.choose(LATEST_JOIN) : 1;
      leaves[i] =
          plan == VARY && Adversary.choose(2) == 1
              ? joins[i] + Adversary.choose(LATEST_LEAVE)
              : Integer.MAX_VALUE;
    }
    lies = Lies.about(ids);
  }

  /** Returns what they send to the sender of one of a round's packets. */
  List<Packet> tell(int round, Packet victims, List<Packet> all) {
    lies.overhear(all);
    List<Packet> told = List.of();
    for (int i = 0; i < ids.length; i++) {
      boolean present = round >= joins[i] && round <= leaves[i];
      int manner = !present ? SILENT : plan == VARY ? Adversary.choose(VARY) : plan;
      Packet packet =
          manner == INVENT
              ? invent(ids[i], victims)
              : new Packet(ids[i], manner == MIRROR ? victims.messages : List.of(), List.of());
      told = packet.isEmpty ? told : Immutables.with(told, told.size(), packet);
    }
    return told;
  }

  private Packet invent(int id, Packet victims) {
    Message[][] options = lies.options(victims, Adversary.choose(Lies.ODDITIES.size()));
    List<Message> messages = List.of();
    for (Message[] alternatives : options) {
      int chosen = Adversary.choose(alternatives.length + (alternatives.length > 1 ? 2 : 1));
      if (chosen > alternatives.length) {
        messages = Lies.flood(messages, alternatives);
      } else if (chosen > 0) {
        messages = Immutables.with(messages, messages.size(), alternatives[chosen - 1]);
      }
    }
    return new Packet(id, messages, List.of());
  }
}
