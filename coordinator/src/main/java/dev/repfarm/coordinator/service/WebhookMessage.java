package dev.repfarm.coordinator.service;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The body that announces a study's end, to a program, to Slack and to Teams alike. */
final class WebhookMessage {
  /** A failure's verdict may quote a log, and chats refuse long messages. */
  private static final int MOST_VERDICT_CHARACTERS = 2000;

  private WebhookMessage() {}

  static String of(String summaryJson, String dashboard, URI receiver) {
    StudySummary study = Json.read(summaryJson, StudySummary.class);
    String link = dashboard + "#/studies/" + study.id();
    String title = "Study " + study.id() + ", " + study.name() + ": " + study.state().keyword();
    String verdict =
        shortened(
            Stream.of(study.verdict(), study.note())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" ")));

    Map<String, @Nullable Object> body = new LinkedHashMap<>();
    body.put("event", "study-ended");
    body.put("text", withoutMarkup(title + "\n" + verdict) + "\n" + link);
    body.put("verdict", study.verdict());
    body.put("link", link);
    body.put("study", Json.read(summaryJson, JsonNode.class));
    // Teams' workflows show only a card, and Slack has a meaning of its own for these fields.
    if (!String.valueOf(receiver.getHost()).matches("(?i)hooks\\.slack(-gov)?\\.com")) {
      body.put("type", "message");
      body.put("attachments", List.of(card(title, verdict, link)));
    }
    return Json.write(body);
  }

  /** Slack would read {@code <!channel>} in a study's name as a call to everyone. */
  private static String withoutMarkup(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= MOST_VERDICT_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MOST_VERDICT_CHARACTERS)) + "…";
  }

  private static Map<String, Object> card(String title, String verdict, String link) {
    return Map.of(
        "contentType",
        "application/vnd.microsoft.card.adaptive",
        "content",
        Map.of(
            "type",
            "AdaptiveCard",
            "version",
            "1.2",
            "body",
            List.of(paragraph(title, "Bolder"), paragraph(verdict, "Default")),
            "actions",
            List.of(Map.of("type", "Action.OpenUrl", "title", "Open the study", "url", link))));
  }

  /** Unlike a TextBlock, this is not read as Markdown. */
  private static Map<String, Object> paragraph(String text, String weight) {
    return Map.of(
        "type",
        "RichTextBlock",
        "inlines",
        List.of(Map.of("type", "TextRun", "text", text, "weight", weight)));
  }
}
