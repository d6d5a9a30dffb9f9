package dev.repfarm.web.studies;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonAppend;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.ser.VirtualBeanPropertyWriter;
import com.fasterxml.jackson.databind.util.Annotations;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.wording.Labels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

  @JsonAppend(
      props = {
        @JsonAppend.Prop(name = "text", value = Words.class),
        @JsonAppend.Prop(name = "range", value = Words.class)
      })
  private interface InWords {}

  /** Writes an interval's words in the unit of the output under whose name it stands. */
  static final class Words extends VirtualBeanPropertyWriter {
    private static final long serialVersionUID = 1;

    Words() {}

    private Words(BeanPropertyDefinition property, Annotations annotations, JavaType type) {
      super(property, annotations, type);
    }

    @Override
    protected Object value(Object bean, JsonGenerator out, SerializerProvider provider) {
      Labels labels =
          Objects.requireNonNullElse((Labels) provider.getAttribute(Labels.class), Labels.NONE);
      String name = "";
      for (JsonStreamContext place = out.getOutputContext().getParent();
          place != null && !labels.byName().containsKey(name);
          place = place.getParent()) {
        name =
            place.getCurrentValue() instanceof Map
                ? Objects.requireNonNullElse(place.getCurrentName(), "")
                : "";
      }
      Bounded figure = (Bounded) bean;
      boolean text = getName().equals("text");
      if (figure instanceof Forest.Row row) {
        return text ? row.text() : row.range();
      }
      return text ? labels.units(name).level(figure) : labels.units(name).range(figure);
    }

    @Override
    public VirtualBeanPropertyWriter withConfig(
        MapperConfig<?> config,
        AnnotatedClass owner,
        BeanPropertyDefinition property,
        JavaType type) {
      return new Words(property, owner.getAnnotations(), type);
    }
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

  static byte[] of(Object value, Labels labels) {
    return write(WHOLE, value, labels);
  }

  static JsonNode tree(Object value) {
    return WHOLE.valueToTree(value);
  }

  /** A result without what its presentation, or the detail of one design, gives instead. */
  static byte[] shown(Result result) {
    return write(
        result.designs().size() <= MOST_WITH_REGIONS ? LEAN : LEANER, result, result.labels());
  }

  /** Every design and difference, but only their means and intervals. */
  static byte[] brief(Result result) {
    return write(BRIEF, result, Labels.NONE);
  }

  private static byte[] write(ObjectMapper mapper, Object value, Labels labels) {
    try {
      return mapper.writer().withAttribute(Labels.class, labels).writeValueAsBytes(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
