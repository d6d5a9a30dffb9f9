<configuration>
  <appender name="errors" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %-5level %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.repfarm" level="${REPFARM_LOG:-INFO}"/>
  <root level="WARN">
    <appender-ref ref="errors"/>
  </root>
</configuration>
