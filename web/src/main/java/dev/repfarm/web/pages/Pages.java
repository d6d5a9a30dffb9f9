package dev.repfarm.web.pages;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Encoded;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's files, and the libraries that it imports, all from the class path. */
public final class Pages {
  private static final String PREACT = "META-INF/resources/webjars/preact/10.26.4/";
  private static final String MVNPM = "META-INF/resources/_static/";
  private static final String YAML_PATH = "/vendor/yaml/";

  private static final Map<String, String> LIBRARIES =
      Map.of(
          "/vendor/preact.js", PREACT + "dist/preact.module.js",
          "/vendor/hooks.js", PREACT + "hooks/dist/hooks.module.js",
          "/vendor/htm.js", MVNPM + "htm/3.1.1/dist/htm.module.js",
          "/vendor/echarts.js", MVNPM + "echarts/6.0.0/dist/echarts.esm.min.js");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml",
          "png", "image/png");

  /**
   * No name begins with a dot or holds an escape, so no path leads out of the dashboard's folder.
   */
  private static final Pattern FILE = Pattern.compile("(?!.*/\\.)/[\\w/.-]{1,200}\\.(\\w+)");

  private final Map<String, Encoded> loaded = new ConcurrentHashMap<>();

  public void addTo(Routes routes) {
    routes.otherwise(Pages::roleFor, this::page);
  }

  private static Role roleFor(String path) {
    return isFront(path) || path.equals("/sign-in.html") || path.startsWith("/public/")
        ? Role.ANYONE
        : Role.VIEWER;
  }

  private static boolean isFront(String path) {
    return path.equals("/") || path.equals("/index.html");
  }

  private Reply page(Call call) {
    if (!isFront(call.path())) {
      return file(call.path());
    }
    // The sign-in page stands in at the same address, so a link to a view survives signing in.
    return file(call.role() == Role.ANYONE ? "/sign-in.html" : "/index.html");
  }

  private Reply file(String path) {
    Encoded known = loaded.get(path);
    if (known != null) {
      return Reply.of(known);
    }
    Matcher name = FILE.matcher(path);
    String type = name.matches() ? TYPES.get(name.group(1)) : null;
    URL source = type == null ? null : Pages.class.getClassLoader().getResource(resource(path));
    if (type == null || source == null) {
      throw new NotFound("There is no such page or route. See api/v1/openapi.yaml.");
    }
    byte[] content = read(source, path.startsWith("/vendor/"));
    Encoded made = Encoded.of(type, ModelFile.hash(content).substring(0, 20), content);
    // Outside a jar the files are being edited.
    if (!source.getProtocol().equals("file")) {
      loaded.put(path, made);
    }
    return Reply.of(made);
  }

  private static String resource(String path) {
    return path.startsWith(YAML_PATH)
        ? MVNPM + "yaml/2.8.1/browser/" + path.substring(YAML_PATH.length())
        : LIBRARIES.getOrDefault(path, "dashboard" + path);
  }

  private static byte[] read(URL source, boolean library) {
    try (InputStream in = source.openStream()) {
      byte[] content = in.readAllBytes();
      if (!library) {
        return content;
      }
      // A bare import would need an inline import map, which the security policy forbids.
      return new String(content, StandardCharsets.UTF_8)
          .replace("from\"preact\"", "from\"./preact.js\"")
          .replaceAll("//# sourceMappingURL=\\S+", "")
          .getBytes(StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
