package io.waypost.controller.internal.ui;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Checkout;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium that can reach only loopback. Elements are named by CSS, and waited for. */
final class Browser implements AutoCloseable {
  /** Selenium warns of DevTools versions, which these tests do not use. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  Browser() {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    var options =
        new ChromeOptions()
            .setBinary(Checkout.tool("chromium").toFile())
            .addArguments(
                "--headless",
                "--window-size=1400,1000",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                // Without a GPU, animation takes a whole core.
                "--force-prefers-reduced-motion");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Checkout.tool("chromedriver").toFile())
                .withTimeout(Duration.ofMinutes(1))
                .build(),
            options);
  }

  void open(String url) {
    driver.get(url);
  }

  void reload() {
    driver.navigate().refresh();
  }

  void back() {
    driver.navigate().back();
  }

  String address() {
    return driver.getCurrentUrl();
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** The text of each match as it is now, with white space folded. */
  List<String> texts(String css) {
    return each(css, "(it.innerText ?? it.textContent).replace(/\\s+/g, ' ').trim()");
  }

  List<String> attributes(String css, String name) {
    return each(css, "it.getAttribute('" + name + "')");
  }

  /** The ends of the links that paths of one tone take on the map, such as {@code West-North}. */
  List<String> traced(String tone) {
    return each(".trace." + tone + " [data-step]", "it.dataset.step.split('@')[0]");
  }

  /** Waits until the matches hold all these texts between them. */
  void sees(String css, String... texts) {
    eventually(
        () -> {
          assertThat(texts(css)).as(() -> css + " in " + texts("body")).isNotEmpty();
          assertThat(String.join(" | ", texts(css)))
              .contains(texts.length == 0 ? new String[] {""} : texts);
        });
  }

  void seesNo(String css) {
    eventually(() -> assertThat(texts(css)).as(css).isEmpty());
  }

  void click(String css) {
    click(css, "");
  }

  /** Clicks the first match that holds a text. */
  void click(String css, String text) {
    act(css, text, element -> new Actions(driver).moveToElement(element, 0, 0).click().perform());
  }

  void clickLink(String from, String to) {
    click("[data-link^='%s-%s@'] .target".formatted(from, to));
  }

  void clickNode(String name) {
    click("[data-node='%s'] .body".formatted(name));
  }

  void drag(String css, int right, int down) {
    act(css, "", element -> new Actions(driver).dragAndDropBy(element, right, down).perform());
  }

  /** Replaces what a field holds, and presses Enter. */
  void enter(String css, String text) {
    act(css, "", field -> field.sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER));
  }

  void choose(String css, String value) {
    act(css, "", select -> select.findElement(By.cssSelector("[value='" + value + "']")).click());
  }

  /** Types wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** What the page has fetched since it was loaded. */
  List<String> fetched() {
    return strings(run("return performance.getEntriesByType('resource').map(it => it.name)"));
  }

  /** Exceptions and breaches of the content policy since the last call, but not API refusals. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(
            message ->
                !message.matches("http://127\\.0\\.0\\.1:\\d+/api/v1/\\S* - Failed to load.*"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private void act(String css, String text, Consumer<WebElement> action) {
    eventually(
        () -> {
          var element =
              (WebElement)
                  run(
                      """
                      const found = [...document.querySelectorAll(arguments[0])]
                          .find(it => it.textContent.includes(arguments[1]) && !it.disabled);
                      if (found instanceof HTMLElement) found.scrollIntoView({block: 'nearest'});
                      return found;
                      """,
                      css,
                      text);
          assertThat(element).as(() -> css + " " + text + " in " + texts("body")).isNotNull();
          try {
            action.accept(element);
          } catch (StaleElementReferenceException | ElementNotInteractableException redrawn) {
            throw new AssertionError(css, redrawn);
          }
        });
  }

  private List<String> each(String css, String expression) {
    return strings(
        run(
            "return [...document.querySelectorAll(arguments[0])].map(it => " + expression + ")",
            css));
  }

  private static List<String> strings(Object list) {
    return ((List<?>) list).stream().map(String::valueOf).toList();
  }
}
