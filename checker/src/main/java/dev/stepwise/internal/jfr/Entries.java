package dev.stepwise.internal.jfr;

import dev.stepwise.internal.event.Format;
import org.jspecify.annotations.Nullable;

/** Turns the events that have tickets into entries. */
final class Entries {
  private final Names names;

  Entries(Names names) {
    this.names = names;
  }

  /** Returns the entry for a chunk's current event, or null if JFR lost one of its texts. */
  @Nullable Entry read(Chunk event, long ticket) {
    return switch (event.typeName()) {
      case Format.PREFIX + "Step" -> step(event, ticket);
      case Format.PREFIX + "Call" -> call(event, ticket);
      case Format.PREFIX + "Return" -> returned(event, ticket);
      case Format.PREFIX + "Object" -> creation(event, ticket);
      default -> new Entry.Interference(ticket, event.getLong("object"), event.getInt("site"));
    };
  }

  private Entry step(Chunk event, long ticket) {
    Entry.Step step =
        new Entry.Step(
            event.getLong("ticket"),
            event.getLong("opened"),
            thread(event),
            event.getLong("call"),
            event.getInt("site"),
            event.getInt("from"),
            event.getLong("object"),
            event.getInt("position") - 1,
            event.getLong("first"),
            event.getLong("second"),
            event.getLong("result"),
            names.wantsTexts ? event.getString("references") : null);
    return ticket == step.ticket() ? step : new Entry.Opening(ticket, step);
  }

  private @Nullable Entry call(Chunk event, long ticket) {
    String arguments = sealed(event, "arguments");
    return arguments == null
        ? null
        : new Entry.Call(
            ticket,
            thread(event),
            event.getLong("object"),
            event.getInt("site"),
            event.getInt("from"),
            event.getLong("parent"),
            arguments);
  }

  private static @Nullable Entry returned(Chunk event, long ticket) {
    String result = sealed(event, "result");
    return result == null
        ? null
        : new Entry.Return(
            ticket,
            event.getLong("call"),
            event.getLong("steps"),
            event.getBoolean("threw"),
            event.getBoolean("aborted"),
            result);
  }

  private @Nullable Entry creation(Chunk event, long ticket) {
    String name = sealed(event, "name");
    String arguments = sealed(event, "arguments");
    String state = sealed(event, "state");
    return name == null || arguments == null || state == null
        ? null
        : new Entry.Creation(
            ticket,
            thread(event),
            event.getLong("object"),
            event.getInt("site"),
            event.getBoolean("exact"),
            name,
            arguments,
            state);
  }

  private long thread(Chunk event) {
    long identity = event.getLong("caller");
    if (!names.knowsThread(identity)) {
      names.addThread(identity, event.threadName());
    }
    return identity;
  }

  private static @Nullable String sealed(Chunk event, String field) {
    String text = event.getString(field);
    return text == null ? null : Format.unseal(text);
  }
}
