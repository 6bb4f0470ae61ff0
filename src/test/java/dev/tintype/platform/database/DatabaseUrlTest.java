package dev.tintype.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.settings.StartupException;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioSocketChannel;
import jdk.net.ExtendedSocketOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** URLs are only read here. Nothing is resolved or connected to. */
class DatabaseUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Neon, Supabase, RDS, Cloud SQL, Azure, Heroku, Aiven, DigitalOcean, CloudNativePG, Prisma
          postgresql://o:p@ep-a-1-pooler.us-east-2.aws.neon.tech/neondb?sslmode=require&channel_binding=require | o p [ep-a-1-pooler.us-east-2.aws.neon.tech:5432] neondb require
          postgres://postgres.ref:p@aws-0.pooler.supabase.com:6543/postgres?sslmode=require&supa=base-pooler.x&pgbouncer=true | postgres.ref p [aws-0.pooler.supabase.com:6543] postgres require
          postgresql://u:p@a.b.us-east-1.rds.amazonaws.com:5432/d?sslmode=verify-full | u p [a.b.us-east-1.rds.amazonaws.com:5432] d verify-full
          postgresql://u:p@/d?host=/cloudsql/a:b:c | u p [/cloudsql/a:b:c:5432] d prefer
          postgresql://u:p@localhost/d?host=/cloudsql/a:b:c&port=6 | u p [/cloudsql/a:b:c:6] d prefer
          postgresql://%2Frun%2Fpg/d | postgres  [/run/pg:5432] d prefer
          postgres://u@s:p@s.postgres.database.azure.com/d?sslmode=require | u@s p [s.postgres.database.azure.com:5432] d require
          postgres://u:p@ec2-1.compute-1.amazonaws.com:5432/d | u p [ec2-1.compute-1.amazonaws.com:5432] d prefer
          postgres://avnadmin:p@a.aivencloud.com:12691/defaultdb?sslmode=require | avnadmin p [a.aivencloud.com:12691] defaultdb require
          postgresql://doadmin:p@a.db.ondigitalocean.com:25060/d?sslmode=require | doadmin p [a.db.ondigitalocean.com:25060] d require
          postgresql://app:p@c-rw.ns:5432/app | app p [c-rw.ns:5432] app prefer
          jdbc:postgresql://c-rw.ns:5432/app?password=p+q&user=app | app p q [c-rw.ns:5432] app prefer
          postgresql://u:p@h/d?schema=public&sslaccept=strict&connect_timeout=10 | u p [h:5432] d verify-full
          # libpq's own forms
          postgresql://a:1,[::1]:2,b/d?target_session_attrs=read-write& | postgres  [a:1, [::1]:2, b:5432] d prefer
          postgresql://?host=a,b&port=7&dbname=d&user=u&password=p+q%20r | u p+q r [a:7, b:7] d prefer
          postgresql:///d?hostaddr=::1&ssl=true | postgres  [[::1]:5432] d require
          jdbc:postgresql://h/d?ssl=true&ApplicationName=x | postgres  [h:5432] d verify-full
          # As the first release read them
          postgres://me:p%40s+s@my_db?sslmode=REQUIRE | me p@s+s [my_db:5432] me require
          postgres://me:a?b#c@d%@h/ | me a?b#c@d% [h:5432] me prefer
          postgres://h?password=ends@ | postgres ends@ [h:5432] postgres prefer
          postgres://h/d?user=a&user=b&sslrootcert=/missing | b  [h:5432] d prefer
          """)
  void url_isReadAsItsSourceMeansIt(String url, String expected) {
    DatabaseTarget target = DatabaseUrl.parse(url);
    assertThat(
            String.join(
                " ",
                target.getUser(),
                target.getPassword(),
                target.hosts.toString(),
                target.getDatabase(),
                target.tls.mode().value))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h/d?sslmod=require | sslmod is not a known parameter
          h/d?password=a&hunter2=b | may be part of a password
          h:1/d?hunter2@h/d | may be part of a password
          h/d?sslmode=hunter2 | sslmode must be one of
          h/d?sslmode= | sslmode must be one of
          h/d?sslmode=disable&channel_binding=require | needs TLS
          h/d?sslmode=disable&ssl=true | keep only sslmode
          h/d?channel_binding=require&require_auth=md5 | require_auth excludes
          h/d?require_auth=gss | allow scram-sha-256
          h/d?require_auth=md5,!none | with ! before all or none
          h/d?gssencmode=require | sslmode=verify-full instead
          h/d?requirepeer=postgres | requirepeer cannot be honoured
          h/d?sslcrldir=x | name that in sslcrl
          h/d?sslcrl=x&sslmode=require | unless certificates are checked
          h/d?sslcrl=x&sslmode=verify-full | in sslrootcert
          h/d?sslkey=x | need sslcert
          h/d?sslnegotiation=direct | sslmode=require or stronger
          h/d?ssl_max_protocol_version=TLSv1.1 | at least TLSv1.2
          h/d?target_session_attrs=standby | use read-write
          h/d?connect_timeout=soon | connect_timeout must be a whole number
          h/d?application_name=a%00user | %00
          h/d?host=a,b,c&port=1,2 | one for each host
          h/d?hostaddr=name | numeric address
          a,b:70000/d | the port must be
          /d | a host is missing
          """)
  void badUrl_isExplainedWithoutItsPassword(String rest, String cause) {
    assertThatThrownBy(() -> DatabaseUrl.parse("postgresql://me:hunter2@" + rest))
        .isInstanceOf(StartupException.class)
        .hasMessageContainingAll("TINTYPE_DATABASE_URL", cause)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void whatHasNoEffect_isWarnedOf() {
    assertThat(DatabaseUrl.parse("postgres://h?gssencmode=disable&supa=x").warnings).isEmpty();
    assertThat(DatabaseUrl.parse("postgres://h?tcp_user_timeout=9&sslrootcert=x").warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("tcp_user_timeout has no effect"),
            second -> assertThat(second).contains("sslrootcert is not checked"));
    assertThat(DatabaseUrl.parse("postgres://?host=/run&sslmode=require").warnings)
        .singleElement()
        .asString()
        .contains("without TLS");
  }

  @Test
  void keepalives_reachTheSocket() {
    NioSocketChannel socket = new NioSocketChannel();
    DatabaseUrl.parse("postgres://h?keepalives_idle=31").keepalive.applyTo(socket);
    assertThat(socket.config().getOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE)))
        .isEqualTo(31);
    socket.unsafe().closeForcibly();
  }
}
