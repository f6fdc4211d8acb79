package dev.stepwise.byzantine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a node broadcasts in one round, and what it listens for. */
public final class Outbox {
  private final Set<Message> messages;
  private final Set<Message> expected;
  private final int instance;

  Outbox() {
    this(new LinkedHashSet<>(), new LinkedHashSet<>(), 0);
  }

  private Outbox(Set<Message> messages, Set<Message> expected, int instance) {
    this.messages = messages;
    this.expected = expected;
    this.instance = instance;
  }

  /** Broadcasts a message, and listens for its kind. */
  public void send(Kind kind, int subject, double value) {
    messages.add(new Message(kind, instance, subject, value));
    expect(kind);
  }

  /**
   * Says that the next round looks at a kind. Faulty nodes send no others, which would do nothing.
   */
  public void expect(Kind kind) {
    expected.add(new Message(kind, instance, 0, 0));
  }

  Outbox within(int other) {
    return new Outbox(messages, expected, other);
  }

  Packet seal(int sender) {
    return new Packet(sender, List.copyOf(messages), List.copyOf(expected));
  }
}
