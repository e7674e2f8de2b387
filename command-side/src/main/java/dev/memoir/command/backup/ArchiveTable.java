package dev.memoir.command.backup;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A table's name and columns in lower case, which is how SQLite and PostgreSQL both understand them. */
record ArchiveTable(String name, List<String> columns) {
    /** All of Memoir's tables, so that one which a later migration adds is in every backup. */
    static List<ArchiveTable> allIn(Connection connection) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet tables =
                connection.getMetaData().getTables(null, connection.getSchema(), "%", new String[] {"TABLE"})) {
            while (tables.next()) {
                names.add(tables.getString("TABLE_NAME").toLowerCase(Locale.ROOT));
            }
        }
        names.remove("flyway_schema_history");
        List<ArchiveTable> tables = new ArrayList<>();
        for (String name : names) {
            tables.add(new ArchiveTable(name, columnsOf(name, connection)));
        }
        return tables;
    }

    String select() {
        return "SELECT " + String.join(", ", columns) + " FROM " + quoted(name);
    }

    String insert() {
        return "INSERT INTO %s (%s) VALUES (%s)"
                .formatted(
                        quoted(name),
                        String.join(", ", columns),
                        String.join(", ", Collections.nCopies(columns.size(), "?")));
    }

    boolean fitsInto(ArchiveTable other) {
        return name.equals(other.name) && other.columns.containsAll(columns);
    }

    private static List<String> columnsOf(String table, Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("SELECT * FROM " + quoted(table) + " LIMIT 0")) {
            List<String> columns = new ArrayList<>();
            for (int column = 1; column <= none.getMetaData().getColumnCount(); column++) {
                columns.add(none.getMetaData().getColumnName(column).toLowerCase(Locale.ROOT));
            }
            return columns;
        }
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
