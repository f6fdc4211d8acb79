package dev.stepwise.internal.page;

import dev.stepwise.internal.condition.Condition;
import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.explore.ExploreReport;
import dev.stepwise.internal.explore.Explored;
import dev.stepwise.internal.explore.Witness;
import dev.stepwise.internal.replay.CannotReplay;
import dev.stepwise.internal.replay.ClassJudges;
import dev.stepwise.internal.replay.Replays;
import dev.stepwise.internal.report.Finding;
import dev.stepwise.internal.report.Report;
import dev.stepwise.internal.report.TextReport;
import dev.stepwise.internal.stats.Meter;
import dev.stepwise.internal.stats.Statistics;
import dev.stepwise.internal.stats.StatsReport;
import dev.stepwise.internal.support.Words;
import dev.stepwise.internal.timeline.LogTimeline;
import dev.stepwise.internal.timeline.RunTimeline;
import dev.stepwise.internal.timeline.Timeline;
import dev.stepwise.internal.verify.Input;
import dev.stepwise.internal.verify.LogCheck;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The content of an HTML report. */
public final class Page {
  /** Reading the input again and finding its linearization points may take this long. */
  private static final Duration TIME = Duration.ofMinutes(5);

  final String subject;
  final String verdict;
  final String summary;

  /** The report as a terminal shows it. */
  final String text;

  final List<Finding> findings = new ArrayList<>();
  final List<String> doubts = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  @Nullable Timeline timeline;
  @Nullable Statistics statistics;

  private Page(String subject, String verdict, String summary, String text) {
    this.subject = subject;
    this.verdict = verdict;
    this.summary = summary;
    this.text = text;
  }

  /** Returns the page of a report alone. */
  public static Page of(Report report) {
    Page page =
        new Page(report.file(), report.verdict().word(), report.summary(), TextReport.of(report));
    page.findings.addAll(report.violations());
    page.doubts.addAll(report.doubts());
    page.notes.addAll(report.notes());
    return page;
  }

  /** Returns the page of a check. The input is null if it could not be read. */
  public static Page of(Report report, @Nullable Input input, ClassJudges judges) {
    Page page = of(report);
    page.draw(
        limits -> {
          if (input instanceof LogCheck log) {
            page.timeline = LogTimeline.of(log, page.findings, limits);
          } else if (input instanceof Input.Recorded recorded) {
            page.read(recorded, new Meter(recorded.run()), judges, limits);
          }
        });
    return page;
  }

  /** Returns the page of an exploration. The hints say how to repeat its violation. */
  public static Page of(Explored result, List<String> hints, ClassLoader classes)
      throws IOException {
    Page page =
        new Page(
            result.name(),
            result.verdict().word(),
            result.summary(),
            ExploreReport.text(result, hints));
    page.doubts.addAll(result.doubts());
    page.notes.addAll(hints);
    page.notes.addAll(result.notes());
    Witness witness = result.witness();
    if (witness != null) {
      page.findings.add(witness.finding());
      try (Replays replays = new Replays(classes)) {
        // After any other fault the class may spin or block for ever once nothing schedules it.
        ClassJudges judges =
            witness.finding().kind().equals(Words.of(Condition.LINEARIZABLE))
                ? replays
                : (object, operations) -> {
                  throw new CannotReplay("it is not safe to run");
                };
        page.draw(
            limits ->
                page.read(
                    Input.Recorded.read(witness.recording(), witness.condition(), limits),
                    null,
                    judges,
                    limits));
      }
    }
    return page;
  }

  /** Returns a page of plots, with no verdict. */
  public static Page of(String file, Statistics statistics, List<String> doubts) {
    Page page =
        new Page(
            file,
            "statistics",
            "what the calls cost; nothing was checked",
            StatsReport.text(statistics));
    page.doubts.addAll(doubts);
    page.statistics = statistics;
    return page;
  }

  /** The verdict stands even if there is no time or memory for the picture. */
  private void draw(Consumer<Limits> work) {
    try {
      work.accept(Limits.of(TIME));
    } catch (Limits.Exceeded | OutOfMemoryError e) {
      notes.add("there was not enough time or memory to draw the timeline");
    }
  }

  private void read(
      Input.Recorded input, @Nullable Meter meter, ClassJudges judges, Limits limits) {
    RunTimeline bars = new RunTimeline(input, findings);
    input.run().names.wantsTexts = true;
    input.source().read(input.run().names, meter == null ? bars : meter.and(bars), limits);
    statistics = meter == null ? null : meter.finish();
    timeline = bars.finish(judges, limits);
  }
}
