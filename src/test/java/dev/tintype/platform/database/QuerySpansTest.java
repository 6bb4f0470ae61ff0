package dev.tintype.platform.database;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class QuerySpansTest {
  @Test
  void summary_namesTheMainTable() {
    assertThat(QuerySpans.summary("select id, (select a from other where b = id) as c from main"))
        .isEqualTo("SELECT main");
    assertThat(QuerySpans.summary("with made as (insert into main values ($1)) select from made"))
        .isEqualTo("INSERT main");
  }
}
