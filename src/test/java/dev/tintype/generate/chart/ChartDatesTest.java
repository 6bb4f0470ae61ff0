package dev.tintype.generate.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tintype.generate.chart.layout.Scale;
import dev.tintype.generate.chart.layout.TimeScale;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.DatePattern;
import dev.tintype.generate.chart.read.ChartJson;
import dev.tintype.generate.chart.read.ChartReader;
import dev.tintype.generate.chart.read.ConfigOption;
import dev.tintype.generate.chart.read.DateReader;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChartDatesTest {
  private static DateReader reader(String parser) {
    return new DateReader(new ConfigOption(ChartJson.parse("{parser:'" + parser + "'}")));
  }

  private static double time(String instant) {
    return (double) Instant.parse(instant).toEpochMilli();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''|2024|2024-01-01T00:00:00Z
          ''|2024-03|2024-03-01T00:00:00Z
          ''|2024/3/5|2024-03-05T00:00:00Z
          ''|20240305|2024-03-05T00:00:00Z
          ''|2024-03-05 14:30|2024-03-05T14:30:00Z
          ''|2024-03-05T14:30:15.25+02:00|2024-03-05T12:30:15.250Z
          ''|03/05/2024 12:10 AM|2024-03-05T00:10:00Z
          ''|5.3.2024|2024-03-05T00:00:00Z
          ''|March 5th, 2024|2024-03-05T00:00:00Z
          ''|Mar 2024|2024-03-01T00:00:00Z
          ''|Tue, 05 Mar 2024 14:30:00 GMT|2024-03-05T14:30:00Z
          ''|Tue Mar 05 2024 14:30:00 GMT-0700 (MST)|2024-03-05T21:30:00Z
          ''|1709649000000|2024-03-05T14:30:00Z
          X|1709649000|2024-03-05T14:30:00Z
          DD/MM/YYYY|05/03/2024|2024-03-05T00:00:00Z
          DD/MM/YYYY|2024-03-05|2024-03-05T00:00:00Z
          MM/DD/YYYY HH:mm|2024-03-05T14:30:00Z|2024-03-05T14:30:00Z
          MM/DD/YYYY HH:mm|03/05/2024|2024-03-05T00:00:00Z
          YYYYMMDDHHmm|202403051430|2024-03-05T14:30:00Z
          D MMM YY h:mm a|5 Mar 24 2:30 pm|2024-03-05T14:30:00Z
          """)
  void date_inACommonForm_isRead(String parser, String text, String instant) {
    assertThat(reader(parser).read(TextNode.valueOf(text))).isEqualTo(time(instant));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Monday", "2023-02-29", "2024-13-01", "Foo 2024", "25:00", "7"})
  void date_thatIsNone_isNaN(String text) {
    assertThat(reader("").read(TextNode.valueOf(text))).isNaN();
  }

  @Test
  void number_isAnEpochUnlessThePatternHasYears() {
    assertThat(reader("").read(LongNode.valueOf(2024))).isEqualTo(2024);
    assertThat(reader("YYYY").read(LongNode.valueOf(2024))).isEqualTo(time("2024-01-01T00:00:00Z"));
    assertThat(reader("").read(LongNode.valueOf(Long.MAX_VALUE))).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ddd, MMM Do YYYY|Sat, Mar 2nd 2024
          [Q]Q YY|Q1 24
          DD.MM. HH:mm:ss.SSS|02.03. 14:05:09.000
          h:mm a|2:05 pm
          lll|Mar 2, 2024 2:05 PM
          dd MMMM yyyy|02 March 2024
          """)
  void pattern_isWritten(String pattern, String text) {
    assertThat(DatePattern.format(time("2024-03-02T14:05:09Z"), pattern)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2023-11-15|2024-03-02|{}|Dec 2023;Jan 2024;Feb 2024;Mar 2024
          2024-02-27|2024-03-01|{}|Feb 27;Feb 28;Feb 29;Mar 1
          2024-03-01 21:10|2024-03-02 01:00|{}|10PM;11PM;Mar 2;1AM
          1990-10-25 06:00|1990-10-26 14:00|{}|12PM;Oct 26;12PM
          2024-01-15|2024-02-20|{}|Jan 15;Jan 29;Feb 12
          2024-01-15|2024-02-20|{unit:"month"}|Feb 2024
          1991|2024|{}|2000;2010;2020
          2024-03-01|2024-03-12|{unit:"week",isoWeekday:true,displayFormats:{week:"ddd D"}}|Mon 4;Mon 11
          2024-01|2024-08|{unit:"month",stepSize:3}|Jan 2024;Apr 2024;Jul 2024
          """)
  void ticks_followTheCalendar(String from, String to, String time, String labels) {
    assertThat(ticks(from, to, "type:'time',time:" + time)).isEqualTo(labels);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          14:30|type:"timeseries"|2:30 pm;6:00 pm
          14:30|type:"time",ticks:{source:"data"}|2:30 pm;6:00 pm
          14:00|type:"timeseries"|2PM;6PM
          14:30|type:"timeseries",time:{unit:"hour"}|2PM;6PM
          """)
  void ticks_atThePoints_keepTheirMinutes(String from, String axis, String labels) {
    assertThat(ticks(from, "18:00", axis)).isEqualTo(labels);
  }

  private static String ticks(String from, String to, String axis) {
    String config =
        "{type:'line',data:{labels:['%s','%s'],datasets:[{data:[1,2]}]},options:{scales:{x:{%s}}}}"
            .formatted(from, to, axis);
    Chart chart = ChartReader.read(new ConfigOption(ChartJson.parse(config)), false, false);
    Scale scale =
        new TimeScale(Objects.requireNonNull(chart.index().time()))
            .scale(
                chart.index(),
                Arrays.stream(chart.series().getFirst().points().x()),
                false,
                _ -> 5);
    return String.join(";", scale.tickLabels());
  }
}
