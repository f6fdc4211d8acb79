package dev.stepwise.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.decide.Trial;
import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.run.RecordedObject;
import dev.stepwise.internal.site.OperationSite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes the judges for the objects of one recording. They take turns, as user code may share static
 * state.
 */
public final class Replays implements ClassJudges, AutoCloseable {
  final UserClasses classes;
  private final Map<String, SpecClass> specs = new HashMap<>();
  private @Nullable Sandbox sandbox;

  /** Assertions are enabled only if the recording shows that they were. */
  public Replays(List<Path> classpath, boolean assertions) {
    classes = new UserClasses(classpath);
    classes.loader().setDefaultAssertionStatus(assertions);
  }

  /** Takes the classes from a loader that stays open. */
  public Replays(ClassLoader loader) {
    classes = new UserClasses(loader);
  }

  @Override
  public Trial trial(RecordedObject object, Function<Action, OperationSite> operations) {
    RecordedObject.Birth birth = requireNonNull(object.birth);
    try {
      SpecClass spec = specOf(birth);
      if (spec.isTask()) {
        return new Trial(new TaskJudge(this, spec), object.history.filter(op -> true));
      }
      Replay replay = new Replay(this, spec, birth, operations);
      return new Trial(replay, replay.prepare(object));
    } catch (LinkageError | TypeNotPresentException e) {
      throw new CannotReplay("its class cannot be loaded from --classpath: " + e);
    }
  }

  private synchronized SpecClass specOf(RecordedObject.Birth birth) {
    return specs.computeIfAbsent(
        birth.type().className(), name -> new SpecClass(classes.load(name)));
  }

  Sandbox sandbox() {
    if (sandbox == null || sandbox.isAbandoned()) {
      sandbox = new Sandbox(classes.loader());
    }
    return sandbox;
  }

  @Override
  public void close() throws IOException {
    if (sandbox != null) {
      sandbox.close();
    }
    classes.close();
  }
}
