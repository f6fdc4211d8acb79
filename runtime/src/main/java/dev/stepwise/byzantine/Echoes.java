package dev.stepwise.byzantine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Accepts messages by their echoes. One that a third has echoed is echoed again, and one that two
 * thirds have is accepted. So what a correct node accepts, all do a round later at most.
 */
final class Echoes {
  private final Kind echo;
  private final Set<Message> accepted = new HashSet<>();

  Echoes(Kind echo) {
    this.echo = echo;
  }

  /** Returns the messages that it accepts now. */
  List<Message> count(Inbox received, int known, Outbox sending) {
    List<Message> fresh = new ArrayList<>();
    sending.expect(echo);
    received
        .count(echo)
        .forEach(
            (message, count) -> {
              if (Quorums.isThird(count, known) && !accepted.contains(message)) {
                sending.send(echo, message.subject(), message.value());
              }
              if (Quorums.isTwoThirds(count, known) && accepted.add(message)) {
                fresh.add(message);
              }
            });
    return fresh;
  }
}
