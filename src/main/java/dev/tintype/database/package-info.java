/** The PostgreSQL pool, migrations and the embedded server. */
@NullMarked
package dev.tintype.database;

import org.jspecify.annotations.NullMarked;
