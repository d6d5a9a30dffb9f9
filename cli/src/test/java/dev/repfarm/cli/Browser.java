package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, driven by what a person reads: labels, captions and text. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  // Selenium warns of DevTools bindings that we do not use.
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");
  private static final String AXE_RUN =
      """
      axe.run({resultTypes: ["violations"]}).then(({violations}) => arguments[0](violations
        .filter(({impact}) => impact === "serious" || impact === "critical")
        .map(({id, nodes}) => `${id}: ${nodes.map((node) => node.html).join(" ")}`)));
      """;

  private final ChromeDriver driver;
  private final Path downloads;

  /** Skips the calling tests where Chromium is not installed, unless it is required. */
  Browser(Path folder) throws IOException {
    Optional<File> chromium =
        program("repfarm.chromium", "chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = program("repfarm.chromedriver", "chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      String cure =
          "The dashboard's tests need Chromium and its driver on the PATH. On Debian: apt-get install chromium chromium-driver."
              + " Or name them with -Drepfarm.chromium=FILE and -Drepfarm.chromedriver=FILE.";
      assertThat(Boolean.getBoolean("repfarm.requireBrowser")).withFailMessage(cure).isFalse();
      System.err.println("Skipped. " + cure);
      assumeTrue(false, cure);
    }
    SELENIUM.setLevel(Level.SEVERE);
    downloads = Files.createDirectories(folder.resolve("downloads"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.orElseThrow()).build();
    driver = new ChromeDriver(service, options(chromium.orElseThrow()));
    driver.manage().timeouts().scriptTimeout(PATIENCE);
    driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Tokyo"));
    resize(1280);
  }

  private ChromeOptions options(File chromium) {
    ChromeOptions options = new ChromeOptions().setBinary(chromium);
    options.addArguments(
        "--headless",
        "--lang=en-US",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1,
            "credentials_enable_service",
            false));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
    return options;
  }

  private static Optional<File> program(String property, String... names) {
    String named = System.getProperty(property);
    Stream<File> onPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)));
    return (named == null ? onPath : Stream.of(new File(named)))
        .filter(File::canExecute)
        .findFirst();
  }

  Browser open(String url) {
    driver.get(url);
    return this;
  }

  String url() {
    return driver.getCurrentUrl();
  }

  void reload() {
    driver.navigate().refresh();
  }

  void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  Object script(String source, Object... arguments) {
    return driver.executeScript(source, arguments);
  }

  /** Presses the first link, button or radio button whose caption or label begins so. */
  Browser click(String caption) {
    String path =
        "(//a|//button|//summary|//label[.//input])[not(@disabled)][starts-with(normalize-space(), \"%1$s\") or starts-with(@aria-label, \"%1$s\")]";
    return patiently(
        "'" + caption + "' can be pressed",
        () -> driver.findElement(By.xpath(path.formatted(caption))).click());
  }

  Browser type(String label, String text) {
    return patiently(
        "'" + label + "' takes text",
        () -> field(label).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text));
  }

  Browser choose(String label, String option) {
    By path = By.xpath("option[normalize-space() = \"" + option + "\"]");
    return patiently(
        "'" + label + "' offers " + option, () -> field(label).findElement(path).click());
  }

  Browser upload(String label, Path file) {
    return patiently("'" + label + "' takes a file", () -> field(label).sendKeys(file.toString()));
  }

  /** Presses keys wherever the focus is. */
  Browser press(Keys... keys) {
    Stream.of(keys).forEach(key -> driver.switchTo().activeElement().sendKeys(key));
    return this;
  }

  Browser seesValue(String label, String part) {
    return patiently(
        "'" + label + "' holds it",
        () -> assertThat(field(label).getDomProperty("value")).contains(part));
  }

  /** Waits until the field is marked as wrong, and described with these words. */
  Browser seesFault(String label, String part) {
    return patiently(
        "'" + label + "' is at fault",
        () -> {
          assertThat(field(label).getDomAttribute("aria-invalid")).isEqualTo("true");
          assertThat(
                  driver
                      .findElement(By.id(field(label).getDomAttribute("aria-describedby")))
                      .getText())
              .contains(part);
        });
  }

  private WebElement field(String label) {
    return driver.findElement(
        By.xpath(
            "//*[@id = //label[normalize-space() = \"%1$s\"]/@for] | //textarea[@aria-label = \"%1$s\"]"
                .formatted(label)));
  }

  Browser sees(String... texts) {
    return patiently("the text shows", () -> assertThat(text()).contains(texts));
  }

  Browser seesNo(String text) {
    return patiently("the text goes", () -> assertThat(text()).doesNotContain(text));
  }

  /** Waits until the chart of this title has been painted in several colours. */
  Browser seesChart(String title) {
    String colours =
        """
        const canvas = [...document.querySelectorAll(".chart")].find((chart) => chart.ariaLabel === arguments[0]).querySelector("canvas");
        return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
        """;
    return patiently(
        "'" + title + "' is drawn",
        () -> assertThat((Long) script(colours, "Chart: " + title)).isGreaterThan(20));
  }

  /** Moves the mouse to a place in a chart, given as fractions of its width and height. */
  Browser point(String title, double across, double down) {
    WebElement chart = driver.findElement(By.cssSelector("[aria-label='Chart: " + title + "']"));
    script("arguments[0].scrollIntoView({block: 'center'})", chart);
    int x = (int) ((across - 0.5) * chart.getSize().width);
    int y = (int) ((down - 0.5) * chart.getSize().height);
    new Actions(driver).moveToElement(chart, x, y).perform();
    return this;
  }

  private String text() {
    return (String) script("return document.body.innerText");
  }

  /** Waits for a download whose name ends so, and takes it out of the folder. */
  byte[] downloaded(String ending) throws IOException {
    File folder = downloads.toFile();
    patiently(
        "a " + ending + " file arrives",
        () ->
            assertThat(folder.listFiles())
                .singleElement()
                .matches(file -> file.getName().endsWith(ending) && file.length() > 0));
    Path file = folder.listFiles()[0].toPath();
    byte[] content = Files.readAllBytes(file);
    Files.delete(file);
    return content;
  }

  /**
   * The errors since this was last asked, which include any breach of the content security policy.
   */
  List<String> consoleErrors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /**
   * The page fits its window, made no element of a name, and has no error or serious finding of
   * axe.
   */
  Browser isSound() {
    seesNo("Loading…");
    if (script("return typeof axe").equals("undefined")) {
      script(axe());
    }
    assertThat((List<?>) driver.executeAsyncScript(AXE_RUN)).as("axe at %s", url()).isEmpty();
    assertThat(script("return document.querySelector('img[src=x]')")).isNull();
    assertThat(text()).doesNotContain("[object", "undefined", "NaN");
    patiently(
        "the page fits its window",
        () ->
            assertThat((Long) script("return document.documentElement.scrollWidth - innerWidth"))
                .isNotPositive());
    assertThat(consoleErrors()).as("the console at %s", url()).isEmpty();
    return this;
  }

  private static String axe() {
    try (InputStream in = Browser.class.getResourceAsStream("/axe.min.js")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Browser patiently(String what, Runnable step) {
    Instant end = Instant.now().plus(PATIENCE);
    while (true) {
      try {
        step.run();
        return this;
      } catch (WebDriverException | AssertionError e) {
        if (Instant.now().isAfter(end)) {
          throw new AssertionError(
              "Gave up waiting until "
                  + what
                  + " at "
                  + url()
                  + ":\n"
                  + text()
                  + "\n"
                  + consoleErrors(),
              e);
        }
        java.util.concurrent.locks.LockSupport.parkNanos(100_000_000);
      }
    }
  }

  @Override
  public void close() {
    driver.quit();
  }
}
