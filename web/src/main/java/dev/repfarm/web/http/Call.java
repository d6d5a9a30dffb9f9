package dev.repfarm.web.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.faults.BadInput;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request that has been let in and read in full. Any one thread may use it. */
public final class Call {
  private final HttpServerRequest request;
  private final String path;
  private final Map<String, String> pathParameters;
  private final MultiMap query;
  private final Role role;
  private final InputStream body;

  Call(RoutingContext context, Role role, InputStream body) {
    this.request = context.request();
    this.path = context.normalizedPath();
    this.pathParameters = Map.copyOf(context.pathParams());
    this.query = context.queryParams();
    this.role = role;
    this.body = body;
  }

  public HttpServerRequest request() {
    return request;
  }

  public Role role() {
    return role;
  }

  /** The whole path, with dots and doubled slashes resolved. */
  public String path() {
    return path;
  }

  /** What stands for {@code {name}} in the route. */
  public String part(String name) {
    return Objects.requireNonNull(pathParameters.get(name));
  }

  /** A query parameter; null if it is absent or empty. */
  public @Nullable String optional(String name) {
    String value = query.get(name);
    return value == null || value.isEmpty() ? null : value;
  }

  public String required(String name) {
    String value = optional(name);
    if (value == null) {
      throw new BadInput("Give the query parameter '" + name + "'.");
    }
    return value;
  }

  public long whole(String name, long usual, long least, long most) {
    String text = optional(name);
    if (text == null) {
      return usual;
    }
    long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    if (value < least || value > most) {
      throw new BadInput(
          "'%s' must be a whole number from %d to %d, not '%s'."
              .formatted(name, least, most, text));
    }
    return value;
  }

  /** The choice that the text spells. */
  public static <T extends Keyword> T choice(String what, String text, List<T> choices) {
    return choices.stream()
        .filter(choice -> choice.keyword().equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no %s '%s'. %s"
                        .formatted(
                            what,
                            text,
                            Spelling.suggest(
                                text, choices.stream().map(Keyword::keyword).toList()))));
  }

  /**
   * The body as JSON. A misspelt key is refused, as it would otherwise change a study in silence.
   * No message quotes a value, which might be a token.
   */
  public <T> T body(Class<T> type) {
    try {
      T value =
          Json.mapper()
              .readerFor(type)
              .with(
                  DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                  DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                  DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
              .without(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
              .readValue(body);
      if (value == null) {
        throw notAnObject();
      }
      return value;
    } catch (UnrecognizedPropertyException e) {
      List<String> known = e.getKnownPropertyIds().stream().map(String::valueOf).sorted().toList();
      throw at(e, "There is no such key. " + Spelling.suggest(e.getPropertyName(), known));
    } catch (MismatchedInputException e) {
      throw e.getPath().isEmpty()
          ? notAnObject()
          : at(e, "This must be " + expected(e.getTargetType()) + ".");
    } catch (JsonMappingException e) {
      throw at(e, "This is not valid JSON, or is out of range.");
    } catch (JsonProcessingException e) {
      throw notAnObject();
    } catch (IOException e) {
      throw new BadInput("The body must be JSON in UTF-8.");
    }
  }

  private static BadInput notAnObject() {
    return new BadInput("The body must be one JSON object. See api/v1/openapi.yaml for its keys.");
  }

  private static BadInput at(JsonMappingException fault, String problem) {
    String key =
        fault.getPath().stream()
            .map(
                step ->
                    Objects.requireNonNullElse(
                        step.getFieldName(), Integer.toString(step.getIndex())))
            .collect(Collectors.joining("."));
    return new BadInput(new BadInput.Place("request", 0, key), problem);
  }

  private static String expected(@Nullable Class<?> type) {
    if (type != null && type.isEnum()) {
      return "one of "
          + Arrays.stream(type.getEnumConstants())
              .map(each -> ((Keyword) each).keyword())
              .collect(Collectors.joining(", "));
    }
    return switch (type == null ? "" : type.getSimpleName()) {
      case "Long", "long", "int" -> "a whole number";
      case "Double" -> "a number";
      case "boolean" -> "true or false";
      case "String" -> "text";
      case "byte[]" -> "base64";
      case "List", "ArrayList" -> "a list";
      default -> "an object";
    };
  }

  /** Every value of a query parameter that may be repeated. */
  public List<String> all(String name) {
    return query.getAll(name);
  }
}
