package dev.stepwise.internal.cli;

import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.report.Report;
import dev.stepwise.internal.report.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code check} command. */
@Command(name = "check", description = "Verifies recordings.")
final class CheckCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A recording, or a folder of them.")
  List<Path> paths = new ArrayList<>();

  @Mixin Checking checking = new Checking();

  @Override
  Verdict execute() throws IOException {
    List<Path> classes = Inputs.classpath(checking.classpath, true);
    Verdict verdict = Verdict.OK;
    for (Path path : paths) {
      try {
        for (Path file : Inputs.expand(path)) {
          verdict = verdict.and(checking.print(checking.check(file, classes), out()));
        }
      } catch (IOException | BadInput e) {
        verdict =
            verdict.and(checking.print(Report.error(path.toString(), Inputs.describe(e)), out()));
      }
    }
    return verdict;
  }
}
