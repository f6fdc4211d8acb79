package dev.stepwise.byzantine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a node has received in one round, its own messages included. */
public final class Inbox {
  static final Inbox EMPTY = new Inbox(new TreeMap<>());

  private final NavigableMap<Integer, List<Message>> bySender;

  private Inbox(NavigableMap<Integer, List<Message>> bySender) {
    this.bySender = bySender;
  }

  static Inbox of(List<Packet> packets) {
    NavigableMap<Integer, List<Message>> bySender = new TreeMap<>();
    packets.stream()
        .filter(packet -> !packet.isEmpty)
        .forEach(packet -> bySender.put(packet.sender, packet.messages));
    return new Inbox(bySender);
  }

  /** Returns the ids of those who have sent anything. */
  public Set<Integer> senders() {
    return Collections.unmodifiableSet(bySender.keySet());
  }

  /** Returns the different messages of a kind, each with the number of its senders. */
  public Map<Message, Integer> count(Kind kind) {
    Map<Message, Integer> counts = new LinkedHashMap<>();
    for (List<Message> messages : bySender.values()) {
      for (Message message : messages) {
        if (message.kind().equals(kind)) {
          counts.merge(message, 1, Integer::sum);
        }
      }
    }
    return counts;
  }

  /** Returns the first message of a kind and a subject from a sender, or null. */
  public @Nullable Message from(int sender, Kind kind, int subject) {
    for (Message message : bySender.getOrDefault(sender, List.of())) {
      if (message.subject() == subject && message.kind().equals(kind)) {
        return message;
      }
    }
    return null;
  }

  /** Returns the value of that message, or a substitute if there is none. */
  double value(int sender, Kind kind, int subject, double otherwise) {
    Message message = from(sender, kind, subject);
    return message == null ? otherwise : message.value();
  }

  Inbox fromOnly(Set<Integer> senders) {
    NavigableMap<Integer, List<Message>> kept = new TreeMap<>(bySender);
    kept.keySet().retainAll(senders);
    return new Inbox(kept);
  }

  Inbox within(int instance) {
    NavigableMap<Integer, List<Message>> kept = new TreeMap<>(bySender);
    kept.replaceAll(
        (sender, all) -> all.stream().filter(message -> message.instance() == instance).toList());
    kept.values().removeIf(List::isEmpty);
    return new Inbox(kept);
  }
}
