package dev.stepwise.internal.verify;

import dev.stepwise.Progress;
import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.jfr.Chunks;
import dev.stepwise.internal.replay.Replays;
import dev.stepwise.internal.report.Finding;
import dev.stepwise.internal.report.LayerSummary;
import dev.stepwise.internal.report.Report;
import dev.stepwise.internal.report.Verdict;
import dev.stepwise.internal.run.Layer;
import dev.stepwise.internal.run.RecordedObject;
import dev.stepwise.internal.run.Run;
import dev.stepwise.internal.site.OperationSite;
import dev.stepwise.internal.site.Role;
import dev.stepwise.internal.support.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Verifies a recording: every object of every layer, and every step bound. */
public final class Verifier {
  private static final int MAX_EXPLAINED = 3;

  private final Run run;
  private final Limits limits;
  private final ObjectCheck check;
  private final Findings findings;
  private final List<String> doubts = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private int explained;
  private long pending;

  private Verifier(Run run, Replays replays, Limits limits) {
    this.run = run;
    this.limits = limits;
    check = new ObjectCheck(run, replays, limits);
    findings = new Findings(run, limits);
  }

  /**
   * Checks a recording.
   *
   * @param classpath where the specification classes are
   * @throws BadInput if the file cannot be read as a recording
   */
  public static Report verify(Path file, List<Path> classpath, Limits limits) throws IOException {
    try (Chunks chunks = Chunks.open(file);
        Replays replays = new Replays(classpath)) {
      return new Verifier(Run.read(chunks, limits), replays, limits)
          .report(file.toString(), chunks);
    } catch (Limits.Exceeded e) {
      return Report.unknown(file.toString(), e.getMessage() + " while the recording was read");
    } catch (OutOfMemoryError e) {
      return Report.unknown(file.toString(), String.valueOf(Limits.outOfMemory().getMessage()));
    }
  }

  private Report report(String file, Chunks chunks) {
    doubts.addAll(run.coverage().doubts());
    notes.addAll(run.coverage().notes());
    List<LayerSummary> layers = run.layers().stream().map(this::verify).toList();
    if (layers.isEmpty() && doubts.isEmpty()) {
      doubts.add(
          "there is nothing to check: no operation and no annotated field was used; mark a class with @Shared and its methods with @Operation");
    }
    if (pending > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%,d %s no known result, and may or may not have taken effect: not returned by the end, or interrupted",
              pending,
              pending == 1 ? "call has" : "calls have"));
    }
    List<Finding> violations = new ArrayList<>(findings.complete(chunks));
    for (String deadlock : run.coverage().deadlocks()) {
      violations.add(
          new Finding(
              "deadlock",
              "JVM",
              "the JVM found a deadlock",
              deadlock.lines().toList(),
              List.of(),
              null));
    }
    return new Report(file, layers, run.steps(), violations, doubts, List.copyOf(notes), null);
  }

  private LayerSummary verify(Layer layer) {
    Map<String, List<RecordedObject>> unknown = new LinkedHashMap<>();
    int violated = 0;
    long operations = 0;
    for (RecordedObject object : layer.objects) {
      History history = object.history;
      operations += history.size();
      pending +=
          object.nested ? 0 : IntStream.range(0, history.size()).filter(history::isPending).count();
      Assessment assessment =
          limits.isPast()
              ? new Assessment.Unknown("time ran out (raise --timeout)")
              : check.assess(object);
      if (assessment instanceof Assessment.Unknown open) {
        unknown.computeIfAbsent(open.reason(), reason -> new ArrayList<>()).add(object);
      } else if (assessment instanceof Assessment.Violated violation) {
        if (violated++ == 0 && explained++ < MAX_EXPLAINED) {
          findings.add(object, violation);
        }
      } else if (assessment instanceof Assessment.Passed passed && passed.note() != null) {
        notes.add(layer.path() + ": " + passed.note());
      }
    }
    unknown.entrySet().stream()
        .limit(MAX_EXPLAINED)
        .forEach(group -> doubts.add(subject(layer, group.getValue()) + ": " + group.getKey()));
    List<LayerSummary.Steps> steps = layer.methods.values().stream().map(this::steps).toList();
    boolean overBound = layer.methods.values().stream().anyMatch(method -> method.excess != null);
    Verdict verdict =
        violated > 0 || overBound
            ? Verdict.VIOLATION
            : unknown.isEmpty() ? Verdict.OK : Verdict.UNKNOWN;
    return new LayerSummary(
        layer.name,
        layer.path(),
        layer.depth(),
        ObjectCheck.specification(layer.objects.get(0)),
        layer.objects.size(),
        operations,
        violated,
        verdict,
        steps);
  }

  private LayerSummary.Steps steps(Layer.Method method) {
    OperationSite site = method.site;
    if (method.excess != null) {
      findings.add(method, method.excess);
    }
    if (site.role() == Role.OBJECT && method.weakenedBy != null) {
      notes.add(
          "%s claims to be %s, which was not checked: %s below it is %s"
              .formatted(
                  site.label(),
                  Words.of(site.progress()),
                  method.weakenedBy.label(),
                  Words.of(method.weakenedBy.progress())));
    } else if (site.role() == Role.OBJECT
        && site.progress() != Progress.BLOCKING
        && site.bound().isEmpty()) {
      notes.add(
          "%s claims to be %s, which was not checked: a recording can refute only maxSteps"
              .formatted(site.label(), Words.of(site.progress())));
    }
    return new LayerSummary.Steps(site.method(), method.calls, method.worstSteps, method.bound);
  }

  private static String subject(Layer layer, List<RecordedObject> objects) {
    String first = (layer.parent == null ? "" : layer.parent.path() + "/") + objects.get(0).label();
    return objects.size() == 1
        ? first
        : String.format(Locale.ROOT, "%s and %,d more", first, objects.size() - 1);
  }
}
