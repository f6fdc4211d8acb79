package dev.stepwise.byzantine;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * One node's choice of coordinators. Candidates are accepted as in a reliable broadcast, and the
 * r-th coordinator is the r-th smallest.
 *
 * <p>A late candidate only shifts the others up, so the choice passes over no correct node. Each
 * faulty one makes the nodes' lists differ at most once. So of the first f+1 correct nodes, one is
 * chosen by all at the same time, and that is among the first 2f+1 choices.
 */
final class Rotor {
  private static final Kind INIT = new Kind("init", false, false);
  private static final Kind ECHO = new Kind("echo", true, false);

  private final Echoes echoes = new Echoes(ECHO);
  private final NavigableSet<Integer> candidates = new TreeSet<>();
  private Inbox heard = Inbox.EMPTY;
  private int choices;

  /** Runs one of the two rounds that come first, and tells whether this is one. */
  boolean prepares(int round, Inbox received, Outbox sending) {
    if (round == 1) {
      sending.send(INIT, 0, 0);
    } else if (round == 2) {
      received.senders().stream()
          .filter(sender -> received.from(sender, INIT, 0) != null)
          .forEach(sender -> sending.send(ECHO, sender, 0));
    }
    return round <= 2;
  }

  /** Takes what was sent in the second round, or in that of the last choice. */
  void hear(Inbox received) {
    heard = received;
  }

  /** Returns the next coordinator. After the last it starts again. */
  int choose(int known, Outbox sending) {
    echoes.count(heard, known, sending).forEach(echo -> candidates.add(echo.subject()));
    int place = choices++;
    return candidates.isEmpty() ? 0 : List.copyOf(candidates).get(place % candidates.size());
  }

  /** Tells whether the last choice has gone past the end of the list. */
  boolean isExhausted() {
    return choices > candidates.size();
  }
}
