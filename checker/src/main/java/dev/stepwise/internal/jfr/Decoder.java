package dev.stepwise.internal.jfr;

import dev.stepwise.Progress;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.internal.event.Format;
import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.site.AccessSite;
import dev.stepwise.internal.site.ClassSite;
import dev.stepwise.internal.site.Level;
import dev.stepwise.internal.site.OperationSite;
import dev.stepwise.internal.site.Role;
import dev.stepwise.internal.site.Site;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedThread;
import org.jspecify.annotations.Nullable;

/** Turns JFR events into entries, names and markers. */
final class Decoder {
  private final Names names;
  private final Edges edges;
  private final Sequencer sequencer;

  Decoder(Names names, Edges edges, Sequencer sequencer) {
    this.names = names;
    this.edges = edges;
    this.sequencer = sequencer;
  }

  void accept(RecordedEvent event) {
    String type = event.getEventType().getName();
    edges.anyEvent |= type.startsWith(Format.PREFIX);
    switch (type) {
      case Format.PREFIX + "Step" -> step(event);
      case Format.PREFIX + "Call" -> call(event);
      case Format.PREFIX + "Return" -> returned(event);
      case Format.PREFIX + "Object" -> object(event);
      case Format.PREFIX + "Interference" ->
          sequencer.add(
              new Entry.Interference(
                  event.getLong("ticket"), event.getLong("object"), event.getInt("site")));
      case Format.PREFIX + "ChunkBegin" -> edges.begin(marker(event), event.getBoolean("first"));
      case Format.PREFIX + "ChunkEnd" ->
          edges.end(marker(event), event.getBoolean("last"), event.getBoolean("hooksDone"));
      case Format.PREFIX + "Problem" ->
          edges.problem(
              event.getInt("number"), event.getString("message"), event.getBoolean("deadlock"));
      case Format.PREFIX + "Class", Format.PREFIX + "Operation", Format.PREFIX + "Access" -> {
        if (isWhole(event)) {
          names.add(event.getInt("site"), site(type, event));
        }
      }
      case "jdk.DataLoss" -> edges.droppedBytes += event.getLong("amount");
      default -> {}
    }
  }

  private void step(RecordedEvent event) {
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
            event.getString("references"));
    if (step.opened() != 0) {
      sequencer.add(new Entry.Opening(step.opened(), step));
    }
    sequencer.add(step);
  }

  private void call(RecordedEvent event) {
    String arguments = sealed(event, "arguments");
    if (arguments != null) {
      sequencer.add(
          new Entry.Call(
              event.getLong("ticket"),
              thread(event),
              event.getLong("object"),
              event.getInt("site"),
              event.getInt("from"),
              event.getLong("parent"),
              arguments));
    }
  }

  private void returned(RecordedEvent event) {
    String result = sealed(event, "result");
    if (result != null) {
      sequencer.add(
          new Entry.Return(
              event.getLong("ticket"),
              event.getLong("call"),
              event.getLong("steps"),
              event.getBoolean("threw"),
              event.getBoolean("aborted"),
              result));
    }
  }

  private void object(RecordedEvent event) {
    long ticket = event.getLong("ticket");
    long object = event.getLong("object");
    String name = ticket == 0 ? event.getString("name") : sealed(event, "name");
    String arguments = sealed(event, "arguments");
    String state = sealed(event, "state");
    if (name != null && ticket == 0) {
      names.addObject(object, name);
    } else if (name != null && arguments != null && state != null) {
      sequencer.add(
          new Entry.Creation(
              ticket,
              thread(event),
              object,
              event.getInt("site"),
              event.getBoolean("exact"),
              name,
              arguments,
              state));
    }
  }

  private long thread(RecordedEvent event) {
    long identity = event.getLong("caller");
    names.addThread(
        identity,
        () -> {
          RecordedThread thread = event.getThread();
          String name = thread == null ? null : thread.getJavaName();
          return name == null || name.isEmpty() ? "thread " + identity : name;
        });
    return identity;
  }

  /** Returns null if JFR lost the text. The event is then left out, and shows as a gap. */
  private static @Nullable String sealed(RecordedEvent event, String field) {
    String text = event.getString(field);
    return text == null ? null : Format.unseal(text);
  }

  /** A descriptor can lose a pooled string at the end of a chunk. The next chunk repeats it. */
  private static boolean isWhole(RecordedEvent event) {
    return event.getFields().stream()
        .filter(field -> field.getTypeName().equals("java.lang.String"))
        .allMatch(field -> event.getString(field.getName()) != null);
  }

  private static Edges.Marker marker(RecordedEvent event) {
    int format = event.getInt("format");
    if (format > Format.VERSION) {
      throw new BadInput(
          "the recording has format version %d, and this Stepwise reads up to %d; use a newer one"
              .formatted(format, Format.VERSION));
    }
    return new Edges.Marker(
        event.getStartTime(),
        event.getLong("run"),
        Level.valueOf(event.getString("level")),
        event.getBoolean("own"),
        event.getLong("tickets"),
        event.getLong("identities"),
        event.getInt("problems"));
  }

  private static Site site(String type, RecordedEvent event) {
    if (type.endsWith("Class")) {
      return new ClassSite(
          event.getString("className"),
          event.getString("label"),
          event.getString("descriptor"),
          Role.valueOf(event.getString("role")),
          event.getString("model"),
          event.getString("spec"),
          Consistency.valueOf(event.getString("consistency")),
          event.getInt("processes"),
          List.of());
    } else if (type.endsWith("Operation")) {
      return new OperationSite(
          event.getString("label"),
          event.getString("method"),
          event.getString("descriptor"),
          event.getString("as"),
          Role.valueOf(event.getString("role")),
          Progress.valueOf(event.getString("progress")),
          event.getString("bound"),
          event.getBoolean("singleThread"),
          event.getString("source"),
          List.of());
    }
    return new AccessSite(
        AccessSite.Kind.valueOf(event.getString("kind")),
        event.getString("verb"),
        event.getString("location"),
        event.getString("shape"),
        event.getString("source"));
  }
}
