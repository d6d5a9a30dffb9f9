package dev.repfarm.study.analysis;

import java.util.Arrays;
import java.util.Locale;

/** What a column's name says that it holds, whatever its case and punctuation. */
enum UsualName {
  DESIGN("design"),
  /** Names designs, or in a study of policies the sampled worlds that each is tried in. */
  SCENARIO("scenario(name|id|no|number|label)?"),
  POLICY("policy(name|id)?|design(name|id|no|number|point|label)"),
  /** Names designs if it holds text. */
  ALTERNATIVE("(alternative|config|configuration|treatment|strategy|variant)(name|id|no|number)?"),
  /** Names designs only if its rows are laid out as those of designs are. */
  GROUP(
      "(system|experiment|case|condition|group|arm|option|setting|model|method|algorithm)(name|id)?"),
  REPLICATION("replication"),
  RUN(
      "(replication|rep|repl|replicate|repetition|repeat|iteration|iter|trial|run|sim|simulation|macrorep)"
          + "(number|num|no|nr|id|index|idx)?"),
  SEED("(random|rng|rand)?seed|rng|randomstate"),
  STEP("step|tick|timestep"),
  ENTITY("(agent|patient|customer|entity|job|turtle)(id|no|number)?|who"),
  INDEX("index|idx|id|row|rowid|rownames?|rownumber|level\\d|obs"),
  /** Holds outputs' names, if the next holds their values. */
  METRIC("(metric|variable|output|measure|statistic|stat|kpi|indicator|response|key)(name)?"),
  VALUE("values?"),
  OTHER(".*");

  private final String pattern;

  UsualName(String pattern) {
    this.pattern = pattern;
  }

  static UsualName of(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[\\s_.#\\[\\]-]", "");
    return Arrays.stream(values())
        .filter(usual -> plain.matches(usual.pattern))
        .findFirst()
        .orElse(OTHER);
  }

  boolean numbersRuns() {
    return this == REPLICATION || this == RUN || this == SEED;
  }

  boolean numbersRows() {
    return numbersRuns() || this == STEP || this == ENTITY || this == INDEX;
  }
}
