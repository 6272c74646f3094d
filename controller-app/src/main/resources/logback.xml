<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <contextListener class="ch.qos.logback.classic.jul.LevelChangePropagator"/>

  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- Names come from routers and users, so no control character may forge a line. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{0}: %replace(%msg){'[\p{Cc}\p{Zl}\p{Zp}]', '?'}%n</pattern>
    </encoder>
  </appender>

  <logger name="io.waypost" level="INFO"/>

  <!-- These report with a stack trace what Waypost says itself in one line. -->
  <logger name="org.springframework.boot.SpringApplication" level="OFF"/>
  <logger name="org.springframework.boot.diagnostics" level="OFF"/>
  <logger name="org.springframework.boot.web.server.servlet.context" level="ERROR"/>
  <logger name="org.springframework.boot.tomcat.TomcatStarter" level="OFF"/>
  <logger name="org.springframework.web.servlet.PageNotFound" level="ERROR"/>
  <logger name="org.apache.catalina" level="ERROR"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <logger name="io.zonky" level="OFF"/>
  <logger name="org.flywaydb" level="OFF"/>
  <logger name="org.postgresql" level="OFF"/>
  <logger name="org.springdoc" level="ERROR"/>

  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
