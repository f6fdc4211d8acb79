package dev.stepwise.it;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium that shows one report at a time. */
final class Browser implements AutoCloseable {
  private static final Path PICTURES = Jvm.ROOT.resolve("integration-tests/target/pages");

  final ChromeDriver driver;

  /** Skips the tests, saying so, if there is no browser. */
  Browser() {
    Optional<File> browser = Jvm.onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> server = Jvm.onPath("chromedriver");
    if (browser.isEmpty() || server.isEmpty()) {
      System.err.println(
          "Skipping the page's tests: chromium and chromedriver are not on the path.");
    }
    assumeTrue(browser.isPresent() && server.isPresent(), "there is no Chromium");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser.get())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1200,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(server.get()).build(), options);
  }

  void open(Path page) {
    driver.get(page.toUri().toString());
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  /** Returns the texts of what matches, also where it is scrolled out of view. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String.class::cast).toList();
  }

  /** Tells whether the start of a bar's label is what one would hit there, without scrolling. */
  boolean sees(WebElement bar) {
    return (Boolean)
        driver.executeScript(
            """
            const box = arguments[0].querySelector('.head > span').getBoundingClientRect();
            return arguments[0].contains(document.elementFromPoint(box.left + 4, box.top + 6));""",
            bar);
  }

  String hover(WebElement element) {
    new Actions(driver).moveToElement(element).perform();
    return find("#tooltip").getText();
  }

  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  String focused() {
    return driver.switchTo().activeElement().getDomAttribute("aria-label");
  }

  void photograph(String name) throws IOException {
    Files.write(
        Files.createDirectories(PICTURES).resolve(name + ".png"),
        driver.getScreenshotAs(OutputType.BYTES));
  }

  /** Returns what the console has shown since the last call. */
  List<LogEntry> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
