package dev.stepwise.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stepwise.it.programs.Lifecycles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the command line treats a person: help, slips, colour, progress and Ctrl-C. */
class TerminalIT extends ForkingTest {
  private static final String ENDLESS =
      "explore --algorithm snapshot-wf --threads 3 --operations 3 --search exhaustive";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "chekc x; did you mean check?",
        "check --modle queue x; did you mean --model?",
        "check --model qeueu x; did you mean queue?",
        "check --condition linearisable x; did you mean linearizable?",
        "check --model queue histroy.log; did you mean history.log?",
        "check history.log; did you mean push?",
        "explore --algorithm snapshot_wf; did you mean snapshot-wf?",
        "explore -cp SAMPLES Bnak; did you mean dev.stepwise.samples.Bank?",
        "run --agent levle=off -- Main; did you mean level?",
        "run -Xmx1g Main; put -- before the arguments of java",
        "check --html history.log history.log; it exists and is no Stepwise page",
        "check --html x.html a b; --html shows one input"
      })
  void aSlipIsAnErrorWithAdvice(String command, String advice) throws Exception {
    Path history = Files.writeString(jvm.file("history.log"), "# stack\npsuh 1 1 2\n");
    Jvm.Result result =
        jvm.stepwise(command.replace("SAMPLES", Jvm.SAMPLES.toString()).split(" ", -1));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.all()).startsWith("error: ").contains(advice);
    assertThat(history).content().startsWith("# stack");
  }

  @Test
  void everyCommandHasExamplesAndCompletes() throws Exception {
    for (String name :
        "explore run check stats export weave list analyze completion".split(" ", -1)) {
      assertThat(jvm.stepwise(name, "--help").out())
          .containsPattern("(?s)Examples:.*stepwise " + name)
          .doesNotContain("Exit status");
    }
    assertThat(jvm.stepwise("--version").out().strip())
        .isEqualTo("stepwise " + System.getProperty("project.version"));
    Jvm.Result completed =
        jvm.shell(
            """
            source <(java -jar '%s' completion)
            try() { COMP_LINE="$*"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _complete_stepwise; echo "${COMPREPLY[*]}"; }
            try stepwise sta; try stepwise check --model cas; try stepwise explore --algorithm snapshot-w
            """
                .formatted(Jvm.JAR));
    assertThat(completed.out().lines()).containsExactly("stats", "cas-register", "snapshot-wf");
  }

  @Test
  void onlyATerminalGetsColourAndProgress() throws Exception {
    assumeTrue(
        Files.exists(Path.of("/proc/self")) && Jvm.onPath("script").isPresent(), "no script(1)");
    String command = "java -jar '" + Jvm.JAR + "' " + ENDLESS + " --timeout 3s";
    assertThat(jvm.shell("TERM=xterm NO_COLOR= script -qec \"" + command + "\" /dev/null").out())
        .containsPattern("\rexploring snapshot-wf: [\\d,]+ schedules? \\(\\d+ s\\)")
        .contains(" \r\033[1;33munknown\033[0m: snapshot-wf: time ran out");
    String help = "java -jar '" + Jvm.JAR + "' --help; java -jar '" + Jvm.JAR + "' check absent";
    assertThat(jvm.shell("TERM=xterm NO_COLOR=1 script -qec \"" + help + "\" /dev/null").out())
        .contains("Usage: stepwise", "error: absent")
        .doesNotContain("\033");
    assertThat(jvm.shell("TERM=xterm " + command).all())
        .startsWith("unknown: ")
        .doesNotContain("\r", "\033");
  }

  @Test
  void anInterruptedExplorationSaysHowFarItGot() throws Exception {
    Jvm.Running running = jvm.startStepwise(ENDLESS.split(" ", -1));
    String pid = Long.toString(running.process().pid());
    while (!jvm.tool("jcmd", pid, "Thread.print").await().out().contains("Searcher.drive")) {
      assertThat(running.process().isAlive()).isTrue();
    }
    running.process().toHandle().destroy();
    Jvm.Result result = running.await();
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out())
        .startsWith("unknown: snapshot-wf: it was interrupted")
        .contains("2 x 1");
  }

  @Test
  void anInterruptedCheckKeepsTheViolationThatItHasFound() throws Exception {
    Files.writeString(jvm.file("bad.log"), "# stack\npop 1 1 2\n");
    Jvm.Running running = jvm.startStepwise("check", "bad.log", "-", "bad.log");
    running.awaitLine("violation: bad.log: the history is not linearizable (model: stack)");
    running.process().toHandle().destroy();
    Jvm.Result result = running.await();
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("unknown: interrupted before ");
  }

  @Test
  void anInterruptedRunChecksWhatWasRecorded() throws Exception {
    Jvm.Running running =
        jvm.startStepwise("run", "--", "-cp", Jvm.CLASSES, Lifecycles.class.getName(), "idle");
    running.awaitLine("waiting");
    running.process().toHandle().destroy();
    Jvm.Result result = running.await();
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("the JVM was interrupted").containsPattern("Tally .* ok");
  }

  @Test
  void theJarAloneDoesItsJobUnderAnyLocaleInAPathWithSpaces() throws Exception {
    Path home = Files.createDirectory(jvm.file("my tools"));
    Files.copy(Jvm.JAR, home.resolve("step wise.jar"));
    Files.copy(Jvm.SAMPLES, home.resolve("my app.jar"));
    Files.writeString(
        home.resolve("a log.edn"),
        "{:process 0 :type :INVOKE :f :READ} {:process 0 :type :OK :f :READ :value \"\u00e9\\u001b\"}");
    String commands =
        """
        cd 'my tools'
        sw() { java $OPTIONS -jar 'step wise.jar' "$@"; echo "status $?"; }
        sw check --model REGISTER --condition LINEARIZABLE 'a log.edn'
        sw explore -cp 'my app.jar' --record 'the run.jfr' --html 'the page.html' dev.stepwise.samples.Invoices
        sw stats 'the run.jfr'
        cksum 'the page.html'; rm 'the run.jfr'
        """;
    String plain = jvm.shell("export LC_ALL=C.UTF-8\n" + commands).out();
    assertThat(plain).contains("returns \"\u00e9\\u001b\"", "A lost update", "status 0");
    for (String locale : List.of("tr -Duser.country=TR", "ar -Duser.country=EG")) {
      assertThat(
              jvm.shell("export LC_ALL=C OPTIONS='-Duser.language=" + locale + "'\n" + commands)
                  .out())
          .isEqualTo(plain);
    }
    Jvm.Result run =
        jvm.shell(
            "cd 'my tools'; LC_ALL=C java -jar 'step wise.jar' run --record 'real run.jfr' -- -Duser.language=ar"
                + " -Duser.country=EG -cp 'my app.jar' dev.stepwise.samples.Uploads");
    assertThat(run.out()).as(run.all()).contains("ok: real run.jfr: ");
  }
}
