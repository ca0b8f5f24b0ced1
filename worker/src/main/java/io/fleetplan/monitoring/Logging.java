package io.fleetplan.monitoring;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;

/**
 * Sets up the log, on standard error. Logback finds this class as a service, so every command
 * starts with fleetplan's own warnings and nothing from Kafka or other libraries.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  /** The key in SLF4J's diagnostic context whose value is shown as a line's request id. */
  public static final String REQUEST_ID = "requestId";

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    apply(context, new LogLayout(LogFormat.PLAIN, UnaryOperator.identity()), LogDetail.WARN);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Changes the log from here on; all text passes through {@code redact} first. */
  public static void use(LogFormat format, LogDetail detail, UnaryOperator<String> redact) {
    apply((LoggerContext) LoggerFactory.getILoggerFactory(), new LogLayout(format, redact), detail);
  }

  private static void apply(LoggerContext context, LogLayout layout, LogDetail detail) {
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setContext(context);
    encoder.setCharset(StandardCharsets.UTF_8);
    encoder.setLayout(layout);
    encoder.start();
    ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
    appender.setContext(context);
    appender.setTarget("System.err");
    appender.setEncoder(encoder);
    appender.start();

    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(appender);
    root.setLevel(Level.OFF);
    context.getLogger("io.fleetplan").setLevel(Level.toLevel(detail.name()));
    context
        .getLogger("org.apache.kafka.clients")
        .setLevel(detail == LogDetail.DEBUG ? Level.INFO : Level.OFF);
  }
}
