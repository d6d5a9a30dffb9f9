package dev.repfarm.web.studies;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Bounded;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SteadyStateReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The shorter views of a result, and JSON in which every interval comes with its words. */
final class ShownJson {
  /** Past so many designs, joint regions are too many to draw. */
  private static final int MOST_WITH_REGIONS = 200;

  private static final ObjectMapper WHOLE =
      Json.mapper().copy().addMixIn(Bounded.class, InWords.class);
  private static final ObjectMapper LEAN =
      WHOLE
          .copy()
          .addMixIn(Estimate.class, IntervalOnly.class)
          .addMixIn(Result.class, Uncompared.class);
  private static final ObjectMapper LEANER = LEAN.copy().addMixIn(DesignResult.class, Brief.class);
  private static final ObjectMapper BRIEF =
      Json.mapper()
          .copy()
          .addMixIn(Estimate.class, IntervalOnly.class)
          .addMixIn(Difference.class, IntervalOnly.class)
          .addMixIn(Result.class, Brief.class)
          .addMixIn(DesignResult.class, Brief.class)
          .addMixIn(SteadyStateReport.class, Brief.class);

  @SuppressWarnings("unused") // Jackson reads the annotations.
  private interface InWords {
    @JsonProperty
    String text();

    @JsonProperty
    String range();
  }

  @JsonIncludeProperties({"output", "a", "b", "mean", "low", "high", "text", "range"})
  private interface IntervalOnly {}

  @SuppressWarnings("unused")
  @JsonIgnoreProperties("joint")
  private interface Brief {
    @JsonSerialize(using = Emptied.class)
    List<?> jointTests();

    @JsonSerialize(using = Emptied.class)
    List<?> welch();
  }

  @SuppressWarnings("unused")
  private interface Uncompared extends Brief {

    @JsonSerialize(using = Emptied.class)
    List<?> differences();
  }

  /** Writes any list as an empty one. */
  static final class Emptied extends JsonSerializer<List<?>> {
    @Override
    public void serialize(List<?> list, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeRawValue("[]");
    }
  }

  private ShownJson() {}

  static byte[] of(Object value) {
    return write(WHOLE, value);
  }

  static JsonNode tree(Object value) {
    return WHOLE.valueToTree(value);
  }

  /** A result without what its presentation, or the detail of one design, gives instead. */
  static byte[] shown(Result result) {
    return write(result.designs().size() <= MOST_WITH_REGIONS ? LEAN : LEANER, result);
  }

  /** Every design and difference, but only their means and intervals. */
  static byte[] brief(Result result) {
    return write(BRIEF, result);
  }

  private static byte[] write(ObjectMapper mapper, Object value) {
    try {
      return mapper.writeValueAsBytes(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
