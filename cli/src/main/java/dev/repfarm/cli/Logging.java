package dev.repfarm.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import dev.repfarm.cli.terminal.TextTable;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Sends the log to standard error, at the level of {@code REPFARM_LOG}. It is set up in code, since
 * reading XML loads hundreds of classes at every start; {@code -Dlogback.configurationFile}
 * replaces it.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext context) {
    if (System.getProperty("logback.configurationFile") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    StandardError appender = new StandardError();
    appender.setContext(context);
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(appender);
    // On a busy or suspended machine it prints stack traces that no user can act on.
    context.getLogger("io.vertx.core.impl.BlockedThreadChecker").setLevel(Level.ERROR);
    // The store reports a lost database once, and the pool would for every connection.
    context.getLogger("com.zaxxer.hikari").setLevel(Level.OFF);
    context
        .getLogger("dev.repfarm")
        .setLevel(Level.toLevel(System.getenv("REPFARM_LOG"), Level.INFO));
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static final class StandardError extends AppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      String time =
          DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)
              .format(event.getInstant().atZone(ZoneId.systemDefault()));
      // Names in a message come from users and workers, and must not forge a line.
      System.err.println(
          time + " " + event.getLevel() + " " + TextTable.printable(event.getFormattedMessage()));
      if (event.getThrowableProxy() != null) {
        System.err.print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
      }
    }
  }
}
