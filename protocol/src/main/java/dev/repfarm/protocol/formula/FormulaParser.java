package dev.repfarm.protocol.formula;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.MapBasedFunctionDictionary;
import com.ezylang.evalex.functions.basic.MaxFunction;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import dev.repfarm.protocol.names.Spelling;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns text into terms. EvalEx parses it and evaluates nothing: its decimals are too slow for
 * every replication, and its functions include a clock and a random number.
 */
final class FormulaParser {
  private static final int LONGEST = 2000;
  private static final Pattern WORD =
      Pattern.compile(
          "\"[^\"]*\"|'[^']*'|`[^`]+`|\\*\\*|(?<number>\\d[\\d_]*(\\.\\d*)?([eE][+-]?\\d+)?)|(?<name>[\\p{L}_][\\p{L}\\d_.]*)(?<call>\\s*\\()?");
  private static final Map<String, String> SPELT_OUT =
      Map.of("and", "&&", "or", "||", "not", "!", "**", "^", "true", "1", "false", "0");
  private static final Map<String, String> SYNONYMS =
      Map.of("=", "==", "<>", "!=", "ln", "log", "ceiling", "ceil", "average", "mean");

  /** Every function is parsed as this one, which takes any number of arguments. */
  private static final String ANY_FUNCTION = "f";

  @SuppressWarnings("unchecked")
  private static final ExpressionConfiguration GRAMMAR =
      ExpressionConfiguration.builder()
          .functionDictionary(
              MapBasedFunctionDictionary.ofFunctions(Map.entry(ANY_FUNCTION, new MaxFunction())))
          .implicitMultiplicationAllowed(false)
          .structuresAllowed(false)
          .singleQuoteStringLiteralsAllowed(true)
          .powerOfPrecedence(OperatorIfc.OPERATOR_PRECEDENCE_POWER_HIGHER)
          .build();

  private final String text;

  /** By where each begins in the text. */
  private final Map<Integer, String> words = new HashMap<>();

  /** Where each name first stands. */
  final Map<String, Integer> names = new LinkedHashMap<>();

  FormulaParser(String text) {
    this.text = text;
  }

  Part parse() {
    if (text.isBlank() || text.length() > LONGEST) {
      throw new BadFormula(
          "A formula needs from 1 to "
              + LONGEST
              + " characters. Build a long one from other derived outputs.");
    }
    try {
      return term(
          new Expression(
                  WORD.matcher(text).replaceAll(word -> Matcher.quoteReplacement(standIn(word))),
                  GRAMMAR)
              .getAbstractSyntaxTree());
    } catch (ParseException e) {
      String hint = text.contains("`") ? " Put back quotes on both sides of an awkward name." : "";
      throw BadFormula.at(
          text,
          e.getStartPosition() - 1,
          String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".")
              + " Check its operators and brackets, and write * to multiply."
              + hint);
    } catch (BadFormula e) {
      throw e;
    } catch (RuntimeException unbalanced) {
      throw new BadFormula("The formula is incomplete. Check its operators, commas and brackets.");
    }
  }

  /** What EvalEx is shown in place of a word. It is as long, so that places stay. */
  private String standIn(MatchResult word) {
    String name = word.group(4);
    String call = Objects.requireNonNullElse(word.group(5), "");
    String typed = name != null ? name : word.group();
    String shown = SPELT_OUT.get(typed.toLowerCase(Locale.ROOT));
    if (shown == null && (name != null || typed.startsWith("`"))) {
      words.put(word.start(), typed.replace("`", ""));
      shown = call.isEmpty() ? "x" : ANY_FUNCTION;
    } else if (shown == null) {
      shown = word.group(1) != null ? typed.replace("_", "") : typed;
    }
    return shown + " ".repeat(typed.length() - shown.length()) + call;
  }

  private Part term(ASTNode node) {
    Token token = node.getToken();
    int at = token.getStartPosition() - 1;
    List<Part> arguments = node.getParameters().stream().map(this::term).toList();
    String word = words.getOrDefault(at, token.getValue());
    return switch (token.getType()) {
      case NUMBER_LITERAL -> new Part.Literal(number(word, at));
      case STRING_LITERAL -> new Part.Literal(token.getValue());
      case VARIABLE_OR_CONSTANT -> {
        names.putIfAbsent(word, at);
        yield new Part.Name(word);
      }
      default -> applied(operation(word, at, arguments.size()), arguments);
    };
  }

  private double number(String word, int at) {
    try {
      double value = new BigDecimal(word).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw BadFormula.at(text, at, "This is not a number.");
    }
    throw BadFormula.at(text, at, "This is too large a number.");
  }

  private Operation operation(String word, int at, int arguments) {
    String lower = word.toLowerCase(Locale.ROOT);
    String symbol = SYNONYMS.getOrDefault(lower, lower);
    List<String> functions =
        Arrays.stream(Operation.values())
            .filter(Operation::isFunction)
            .map(each -> each.symbol)
            .toList();
    Operation found =
        Arrays.stream(Operation.values())
            .filter(each -> each.symbol.equals(symbol))
            .findFirst()
            .orElseThrow(
                () ->
                    BadFormula.at(
                        text,
                        at,
                        "There is no function '"
                            + word
                            + "'. "
                            + Spelling.suggest(word, functions)));
    if (arguments < found.fewest || arguments > found.most) {
      throw BadFormula.at(
          text,
          at,
          "'%s' takes %s argument%s, and has %s."
              .formatted(word, found.fewest, found.fewest == 1 ? "" : "s", arguments));
    }
    return found;
  }

  /** Reads {@code 1 <= x <= 5} as a mathematician does, and not as a truth that is at most 5. */
  private static Part applied(Operation operation, List<Part> arguments) {
    Part before = arguments.get(0);
    Part last =
        before instanceof Part.Applied chain && chain.operation() == Operation.AND
            ? chain.arguments().get(1)
            : before;
    if (operation.orders() && last instanceof Part.Applied link && link.operation().orders()) {
      return new Part.Applied(
          Operation.AND,
          List.of(
              before,
              new Part.Applied(operation, List.of(link.arguments().get(1), arguments.get(1)))));
    }
    return new Part.Applied(operation, arguments);
  }
}
