package dev.repfarm.bench.compare;

import dev.repfarm.protocol.json.Json;
import java.io.File;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium on the dashboard. Times are taken by the page's own clock. */
final class PageLoader implements AutoCloseable {
  // Selenium warns of DevTools bindings that we do not use.
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");
  private static final String WHEN_USABLE =
      """
      const drawn = () => document.querySelector(".verdict") && document.querySelector("[aria-label=Designs] tbody tr")
        && [...document.querySelectorAll(".chart")].every((chart) => chart.querySelector("canvas"));
      const look = () => requestAnimationFrame(drawn() ? () => setTimeout(() => arguments[0](performance.now())) : look);
      look();
      """;
  private static final String WHEN_SORTED =
      """
      const start = performance.now();
      document.querySelector("[aria-label=Designs] .sort").click();
      requestAnimationFrame(() => setTimeout(() => arguments[0](performance.now() - start)));
      """;

  record Load(double seconds, double processorSeconds) {}

  private final ChromeDriver driver;
  private final String address;

  PageLoader(File chromium, File chromedriver, String address) {
    this.address = address;
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(chromium);
    options.addArguments(
        "--headless",
        "--window-size=1280,900",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(), options);
  }

  void signIn(String token) {
    driver.get(address);
    driver.executeScript(
        "return fetch('session', {method: 'POST', headers: {'Content-Type': 'application/json'}, body: arguments[0]}).then(() => 0)",
        Json.write(Map.of("token", token)));
  }

  /**
   * From asking for the page, with an empty cache, until the verdict, the table and every chart are
   * painted.
   */
  Load load(String id) {
    driver.get("about:blank");
    driver.executeCdpCommand("Network.clearBrowserCache", Map.of());
    Map<Long, Long> before = processorMillis();
    driver.get(address + "#/studies/" + id);
    double seconds = seconds(WHEN_USABLE);
    long millis =
        processorMillis().entrySet().stream()
            .mapToLong(after -> after.getValue() - before.getOrDefault(after.getKey(), 0L))
            .sum();
    return new Load(seconds, millis / 1000.0);
  }

  /** By process id, for all that the benchmark started: the coordinator and the whole browser. */
  private static Map<Long, Long> processorMillis() {
    return ProcessHandle.current()
        .descendants()
        .collect(
            Collectors.toMap(
                ProcessHandle::pid,
                process -> process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis()));
  }

  double secondsToSort() {
    return seconds(WHEN_SORTED);
  }

  private double seconds(String script) {
    return ((Number) Objects.requireNonNull(driver.executeAsyncScript(script))).doubleValue()
        / 1000;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
