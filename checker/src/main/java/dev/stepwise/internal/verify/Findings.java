package dev.stepwise.internal.verify;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.decide.Judge;
import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.explain.Explanation;
import dev.stepwise.internal.explain.Shrinker;
import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.History;
import dev.stepwise.internal.history.Values;
import dev.stepwise.internal.jfr.Chunks;
import dev.stepwise.internal.jfr.Pass;
import dev.stepwise.internal.report.Finding;
import dev.stepwise.internal.run.Layer;
import dev.stepwise.internal.run.RecordedObject;
import dev.stepwise.internal.run.Run;
import dev.stepwise.internal.site.OperationSite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the violations of a recording, and fetches the steps that go with them. */
final class Findings {
  private static final Duration SHRINKING_TIME = Duration.ofSeconds(10);
  private static final int MAX_ALLOWED = 3;

  private final Run run;
  private final Limits limits;
  private final Evidence evidence;
  private final List<Supplier<Finding>> drafts = new ArrayList<>();

  Findings(Run run, Limits limits) {
    this.run = run;
    this.limits = limits;
    evidence = new Evidence(run);
  }

  void add(RecordedObject object, Assessment.Violated violated) {
    Judge judge = violated.trial().judge();
    Explanation explanation =
        Shrinker.explain(
            judge, violated.trial().history(), violated.failure(), limits.atMost(SHRINKING_TIME));
    History core = explanation.core();
    List<Integer> starts = explanation.shown().stream().map(core::start).toList();
    int culprit = core.start(explanation.failure().culprit());
    evidence.want(object, starts);
    List<String> sentences = new ArrayList<>();
    sentences.add(
        describe(object, culprit)
            + ", which no order of the operations allows."
            + allowed(explanation));
    if (starts.size() < core.size()) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "Of the %,d operations that lead up to it, the %d nearest are shown.",
              core.size(),
              starts.size()));
    }
    String title =
        "%s is not %s (specification: %s)"
            .formatted(name(object), judge.condition(), ObjectCheck.specification(object));
    drafts.add(
        () ->
            withLostUpdate(
                new Finding(
                    judge.condition(),
                    name(object),
                    title,
                    sentences,
                    operations(object, starts, culprit),
                    null),
                object,
                starts));
  }

  void add(Layer.Method method, Layer.Excess excess) {
    RecordedObject object = excess.object();
    List<Integer> starts = List.of(excess.start());
    evidence.want(object, starts);
    String title =
        String.format(
            Locale.ROOT,
            "%s on %s took %,d steps, and its bound is %,d",
            method.site.method(),
            name(object),
            excess.steps(),
            excess.bound());
    drafts.add(
        () ->
            new Finding(
                "step-bound",
                name(object),
                title,
                List.of(),
                operations(object, starts, excess.start()),
                null));
  }

  /**
   * Reads the recording again if there is anything to show. Without time, the steps are left out.
   */
  List<Finding> complete(Chunks chunks) {
    if (!drafts.isEmpty()) {
      try {
        Pass.read(chunks, run.names, evidence, limits);
      } catch (Limits.Exceeded e) {
        // The violations are proven all the same.
      }
    }
    return drafts.stream().map(Supplier::get).toList();
  }

  private Finding withLostUpdate(Finding finding, RecordedObject object, List<Integer> starts) {
    Evidence.LostUpdate lost = evidence.lostUpdate(object);
    if (lost == null) {
      return finding;
    }
    String what =
        "both read %s from %s, and then both wrote it".formatted(lost.value(), lost.location());
    List<String> sentences = new ArrayList<>(finding.sentences());
    Finding cause = null;
    if (starts.contains(lost.first().start) && starts.contains(lost.second().start)) {
      sentences.add("A lost update: two operations " + what + ".");
    } else {
      List<Finding.Call> pair =
          Stream.of(lost.first(), lost.second())
              .map(t -> operation(object, t.start, t, false))
              .toList();
      cause =
          new Finding(
              "lost-update",
              finding.object(),
              "A likely cause is this lost update: " + what + ".",
              List.of(),
              pair,
              null);
    }
    return new Finding(
        finding.kind(), finding.object(), finding.title(), sentences, finding.operations(), cause);
  }

  private List<Finding.Call> operations(RecordedObject object, List<Integer> starts, int culprit) {
    return starts.stream()
        .map(start -> operation(object, start, evidence.trace(start), start == culprit))
        .toList();
  }

  private Finding.Call operation(
      RecordedObject object, int start, Evidence.@Nullable Trace trace, boolean culprit) {
    History history = object.history;
    int index = history.startedBefore(start);
    Action action = history.action(index);
    OperationSite site = run.operation(action);
    return new Finding.Call(
        history.process(index),
        run.threadName(history.process(index)),
        Calls.call(site.method(), action.arguments()),
        Calls.answer(action),
        start,
        history.end(index),
        trace == null ? site.source() : trace.source,
        trace == null ? List.of() : trace.steps,
        trace == null ? 0 : trace.omitted,
        culprit);
  }

  private String describe(RecordedObject object, int start) {
    Finding.Call call = operation(object, start, null, true);
    return call.call() + " on " + Values.printable(call.thread()) + " " + call.answer();
  }

  private static String allowed(Explanation explanation) {
    List<String> answers =
        explanation.failure().allowed().stream()
            .flatMap(answer -> Stream.ofNullable(Calls.answer(answer)))
            .map(
                text -> text.replaceFirst("^returns", "returned").replaceFirst("^throws", "thrown"))
            .sorted()
            .distinct()
            .limit(MAX_ALLOWED)
            .toList();
    return answers.isEmpty()
        ? ""
        : " It could have " + String.join(" or ", answers).replace(" or returned ", " or ") + ".";
  }

  private static String name(RecordedObject object) {
    Layer above = requireNonNull(object.layer).parent;
    return above == null ? object.label() : above.path() + "/" + object.label();
  }
}
