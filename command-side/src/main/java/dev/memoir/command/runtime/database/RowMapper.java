package dev.memoir.command.runtime.database;

import java.sql.ResultSet;
import java.sql.SQLException;

/** Makes a value of the row that a result set stands on. */
public interface RowMapper<T> {

    T read(ResultSet row) throws SQLException;
}
