package dev.stepwise.it;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A test that forks JVMs in a folder of its own. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
abstract class ForkingTest {
  Jvm jvm;

  @AfterEach
  void endLeftovers() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    jvm = new Jvm(folder);
  }
}
