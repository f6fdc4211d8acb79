package dev.stepwise.internal.run;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.jfr.Entry;
import dev.stepwise.internal.site.AccessSite;
import dev.stepwise.internal.site.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the histories of annotated hardware fields, on which one step is a whole operation. */
final class HardwareFields {
  private record Key(long owner, String location, int index) {}

  private record Open(RecordedObject field, int index) {}

  private final Run run;
  private final java.util.function.LongPredicate isOlder;
  private final Map<Key, RecordedObject> fields = new HashMap<>();
  private final Map<Long, Open> open = new HashMap<>();

  HardwareFields(Run run, java.util.function.LongPredicate isOlder) {
    this.run = run;
    this.isOlder = isOlder;
  }

  void open(Entry.Step step) {
    AccessSite site = run.names.access(step.site());
    RecordedObject field =
        fields.computeIfAbsent(new Key(step.object(), site.location(), step.index()), this::create);
    if (field.layer == null && site.kind() != AccessSite.Kind.INITIAL) {
      field.layer = run.layer(site.location() + (step.index() < 0 ? "" : "[]"), null);
      field.layer.objects.add(field);
    }
    field.nested |= step.call() != 0;
    Action action = action(site, step).withoutAnswer();
    int index = field.history.call(run.process(step.thread()), run.time(step.opened()), action);
    open.put(step.ticket(), new Open(field, index));
  }

  void close(Entry.Step step) {
    Open call = open.remove(step.ticket());
    if (call != null) {
      Action action = action(run.names.access(step.site()), step);
      call.field().history.finish(call.index(), run.time(step.ticket()), action);
    }
  }

  private RecordedObject create(Key key) {
    String name = key.location() + (key.index() < 0 ? "" : "[" + key.index() + "]");
    RecordedObject field = new RecordedObject(key.owner(), name, true, isOlder.test(key.owner()));
    field.role = Role.FIELD;
    return field;
  }

  private static Action action(AccessSite site, Entry.Step step) {
    List<@Nullable Object> values = Steps.values(site, step);
    boolean answered = Steps.hasResult(site);
    Object result = answered ? values.remove(values.size() - 1) : null;
    if (site.verb().equals("write")) {
      return Action.returned("write", values.get(0), null);
    } else if (site.verb().equals("weak-cas") && Boolean.FALSE.equals(result)) {
      return Action.unanswered("read", null); // It may fail for no reason.
    }
    String name = site.verb().equals("weak-cas") ? "cas" : site.verb();
    Object argument = values.isEmpty() ? null : values;
    return answered ? Action.returned(name, argument, result) : Action.unanswered(name, argument);
  }
}
