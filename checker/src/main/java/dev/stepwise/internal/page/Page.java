package dev.stepwise.internal.page;

import dev.stepwise.internal.decide.Limits;
import dev.stepwise.internal.explore.ExploreReport;
import dev.stepwise.internal.explore.Explored;
import dev.stepwise.internal.explore.Witness;
import dev.stepwise.internal.replay.ClassJudges;
import dev.stepwise.internal.report.Finding;
import dev.stepwise.internal.report.Report;
import dev.stepwise.internal.report.TextReport;
import dev.stepwise.internal.stats.Meter;
import dev.stepwise.internal.stats.Statistics;
import dev.stepwise.internal.stats.StatsReport;
import dev.stepwise.internal.timeline.LogTimeline;
import dev.stepwise.internal.timeline.RunTimeline;
import dev.stepwise.internal.timeline.Timeline;
import dev.stepwise.internal.verify.Input;
import dev.stepwise.internal.verify.LogCheck;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
    report.layers().stream()
        .filter(layer -> layer.violated() > 1)
        .forEach(
            layer ->
                page.notes.add(
                    Report.count(layer.violated(), "object")
                        + " of "
                        + layer.path()
                        + " fail, and only the first is marked"));
    return page;
  }

  /** Returns the page of a check. The input is null if it could not be read. */
  public static Page of(Report report, @Nullable Input input, ClassJudges judges) {
    Page page = of(report);
    try {
      Limits limits = Limits.of(TIME);
      if (input instanceof LogCheck log) {
        page.timeline = LogTimeline.of(log, page.findings, limits);
      } else if (input instanceof Input.Recorded recorded) {
        page.read(recorded, judges, limits);
      }
    } catch (Limits.Exceeded | OutOfMemoryError e) {
      page.notes.add(
          "the timeline was not drawn: "
              + (e instanceof Limits.Exceeded ? e : Limits.outOfMemory()).getMessage());
    }
    return page;
  }

  /** Returns the page of an exploration. The hints say how to repeat its violation. */
  public static Page of(Explored result, List<String> hints) {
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
      page.timeline = witness.timeline();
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

  private void read(Input.Recorded input, ClassJudges judges, Limits limits) {
    RunTimeline bars = new RunTimeline(input, findings);
    Meter meter = new Meter(input.run());
    input.run().names.wantsTexts = true;
    input.source().read(input.run().names, meter.and(bars), limits);
    statistics = meter.finish();
    timeline = bars.finish(judges, limits);
  }
}
