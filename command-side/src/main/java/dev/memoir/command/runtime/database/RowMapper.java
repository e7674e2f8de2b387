package dev.memoir.command.runtime.database;

import java.sql.ResultSet;
import java.sql.SQLException;

/** Maps a result set's current row to a value. */
public interface RowMapper<T> {

    T read(ResultSet row) throws SQLException;
}
