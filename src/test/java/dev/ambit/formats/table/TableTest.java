package dev.ambit.formats.table;

import static dev.ambit.formats.table.Column.TIME;
import static dev.ambit.formats.table.Column.X;
import static dev.ambit.formats.table.Column.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.ambit.model.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class TableTest {
    private static final List<Column> COLUMNS = List.of(TIME, X, Y);
    private static final String PLAIN = "time,x,y\n0.1,1234.5,-2.125\n2,3,4.5\n";
    private static final List<List<Double>> VALUES = List.of(List.of(0.1, 1234.5, -2.125), List.of(2.0, 3.0, 4.5));

    @TempDir
    static Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "time,x,y\r\n0.1,1234.5,-2.125\r2,3,4.5",
                "time;x;y\n0,1;1234,5;-2,125\n2;3;4,5\n",
                "time;x;y\n0.1;1234,5;-2,125\n2;3;4,5\n",
                "time\tx\ty\n0,1\t1.234,5\t-2,125\n2\t3\t4,5\n",
                "time|x|y\n0.1|1'234.5|-2.125\n2|3|4.5\n",
                "time x y\n0,1 1234,5 -2,125\n2 3 4,5\n",
                "  time (s)   x (m)    y (m)\n   0.1  1234.5  -2.125\n     2       3     4.5\n",
                "# time x y\n1e-1 1.2345E+03 -2.125\n2 3 4.5\n",
                "time note x y\n0.1  1234.5 -2.125\n2 \"a b\" 3 4.5\n",
                "\"time\", \"x\", \"y\"\n\"0,1\", \"1\u00a0234,5\", \"−2,125\"\n\"2\", \"3\", \"4,5\"\n",
                "time,x,y\n.1,\"1,234.5\",-2.125\n２,+3.,4.5\n",
                " Y ,Pos X,TimeStamp \n-2.125,1234.5,0.1\n4.5,3,2\n",
                "t,time,x,y\n9,0.1,1234.5,-2.125\n9,2,3,4.5\n",
                "time_ms,x [km],y in mm\n100,1.2345,-2125\n2000,0.003,4500\n",
                "time,x,y\n[µs],cm,-\n100000,123450,-2.125\n2000000,300,4.5\n",
                "time,\"x\n(m)\",y\n0.1,1234.5,-2.125\n2,3,4.5\n",
                "sep=;\nThe 12\" radar; at time 0\n;;\ntime;x;y\n0.1;1234.5;-2.125\n2;3;4.5\n",
                "# columns: time x y\n" + PLAIN,
                "```csv\n" + PLAIN + "```\n",
                "time,x,y,\n\n0.1,1234.5,-2.125,\n   \n# a pause\n2,3,4.5\n,,,\n\u001a",
                "time,x,y\n0.1,1234.5,-2.125\n\uFEFFtime,x,y\n2,3,4.5\n",
                ",time,note,x,y\n0,0.1,\"a, \"\"b\"\"\nc\",1234.5,-2.125\n1,2,5\" wide,3,4.5\n"
            })
    void readsTheSameValuesHoweverTheyWereSaved(String text) throws IOException {
        assertThat(read(text, "")).isEqualTo(VALUES);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false",
        "windows-1251,false",
        "Shift_JIS,false",
        "GBK,false"
    })
    void readsAnyEncoding(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "time,note,x,y\n0.1,é Жук 表,1234.5,-2.125\n2,,3,4.5\n";
        assertThat(read(text.getBytes(Charset.forName(charset)), "")).isEqualTo(VALUES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-01T10:00:00.25Z        |                      | 1709287200.25
            2024-03-01 10:00:00,25         |                      | 1709287200.25
            2024/03/01 15:30:00.250 +0530  |                      | 1709287200.25
            2024-03-01 11:00:00.25         | timeZone=Europe/Oslo | 1709287200.25
            2024-03-01 10:00 UTC           | timeZone=Europe/Oslo | 1709287200
            1709287200250                  | timeUnit=ms          | 1709287200.25
            1709287200250000000            | timeUnit=ns          | 1709287200.25
            1:00:01.5                      |                      | 3601.5
            """)
    void readsTimesAsSeconds(String time, String query, double seconds) throws IOException {
        assertThat(read("time;x;y\n" + time + ";1;2", query == null ? "" : query))
                .containsExactly(List.of(seconds, 1.0, 2.0));
    }

    @Test
    void keepsADateWithItsTimeBetweenSpaces() throws IOException {
        assertThat(read("time x y\n1970-01-01 00:01:00 1 2", "")).containsExactly(List.of(60.0, 1.0, 2.0));
    }

    @Test
    void takesTheSendersWordOnNamesUnitsAndMarks() throws IOException {
        String text = "Zeit\tx\tOst\tNord (cm)\n100\t9\t1,234\t50\n";
        assertThat(read(text, "timeColumn=zeit&xColumn=Ost&yColumn=Nord&timeUnit=ms&decimal=point"))
                .containsExactly(List.of(0.1, 1234.0, 0.5));
    }

    @Test
    void readsThousandsWhereTheColumnHasShownThem() throws IOException {
        assertThat(read("time\tx\ty\n1\t1,234\t0\n2\t1,234.5\t0\n", ""))
                .containsExactly(List.of(1.0, 1234.0, 0.0), List.of(2.0, 1234.5, 0.0));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "", "The file is empty"),
                arguments("0,1,2\n1,1,2\n", "", "Line 1: the file has no header"),
                arguments(
                        "\nX Y Z\n1 2 3\n", "", "Line 2: the header has no time column; its columns are 'X', 'Y', 'Z'"),
                arguments("A title\nZeit;Ost;Nord\n1;2;3\n", "", "Line 2: the header has no time column"),
                arguments("Zeit;Ost;Nord\n1;2;3\nEnd of file\n", "", "Line 1: the header has no time column"),
                arguments("time,node,x,y0,north,1,21,north,3,4", "", "send it by --data-binary"),
                arguments("t,timestamp,x,y\n", "", "both 't' and 'timestamp' could be the time column"),
                arguments("time,x,x,y\n", "", "both 'x' and 'x' could be the x column"),
                arguments("time,x (px),y (px)\n", "", "it is not clear what 'x (px)' holds"),
                arguments("0,1,2\ntime,x,y\n1,1,2\n", "", "Line 1: this row stands above the header"),
                arguments(PLAIN, "xColumn=east", "no 'east' column"),
                arguments(PLAIN, "xColumn=y", "no y column"),
                arguments(PLAIN, "timeunit=ms", "Did you mean timeUnit?"),
                arguments(PLAIN, "x=east", "Did you mean xColumn?"),
                arguments(PLAIN, "timeUnit=ticks", "must be one of s, ms, us, ns, min, h"),
                arguments(PLAIN, "decimal=comma", "Line 2, column 'time': '0.1' does not have the decimal mark"),
                arguments("time (s),x,y\n", "timeUnit=ms", "gives time in s, but timeUnit says ms"),
                arguments(PLAIN + "\n3,NaN,1", "", "Line 5, column 'x': 'NaN' is not a number"),
                arguments("time,x,y\n1 s,2 m,3 m\n2,2,3", "", "Line 2, column 'time': '1 s' is not a number"),
                arguments(PLAIN + "3,1d,1", "", "'1d' is not a number"),
                arguments(PLAIN + "3,1e999,1", "", "'1e999' is too large"),
                arguments(PLAIN + "#N/A,1,1", "", "Line 4, column 'time': '#N/A'"),
                arguments(PLAIN + "3,1", "", "Line 4, column 'y': the cell is empty"),
                arguments(PLAIN + "3", "", "Line 4: the row '3' has 1 of the header's 3 cells"),
                arguments(PLAIN + "3,1,5,2,5", "", "Line 4: the row has 5 cells, but the header has 3"),
                arguments(PLAIN + "3,\"1,2\n4,1,2\n", "", "Line 4: a quoted cell does not end"),
                arguments(PLAIN + "3,\"" + "1,2\n".repeat(300_000), "", "Line 4: the row goes on"),
                arguments("time  id  x  y  z\n1      2  3  4\n", "", "Line 2: the row '1 2 3 4' has 4 of"),
                arguments("time id x y z\n1      2  3  4\n", "", "Line 2: the row '1 2 3 4' has 4 of"),
                arguments("time\tx\ty\n1\t1,234\t2\n", "", "'1,234' could have a decimal mark or a thousands"),
                arguments("time;x;y\n0,5;1.234;2\n", "", "'1.234' could have a decimal mark or a thousands"),
                arguments("time;x;y\n1;1.5;2\n2;1,234;2\n", "", "Line 3, column 'x': '1,234' could have"),
                arguments("time;x;y\n1;1.5;2\n2;1,5;2\n", "", "both decimal points and decimal commas"),
                arguments("time,x,y\n1709287200250,1,2\n", "", "looks too large for seconds"),
                arguments("time,x,y\n01/02/2024 10:00:00,1,2\n", "", "in one way only"),
                arguments("time,x,y\n00:01.5,1,2\n", "", "in one way only"),
                arguments("time,x,y\n2024-10-27 02:30:00,1,2\n", "timeZone=Europe/Oslo", "when the clocks change"),
                arguments("PK\u0003\u0004", "", "Excel workbook"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("faults")
    void namesWhatItCannotReadInOneWayOnly(String text, String query, String message) {
        assertThatThrownBy(() -> read(text, query)).isInstanceOf(Refusal.class).hasMessageContaining(message);
    }

    public static Map<String, String> parameters(String query) {
        return Arrays.stream(query.split("&"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static List<List<Double>> read(String text, String query) throws IOException {
        return read(text.getBytes(UTF_8), query);
    }

    private static List<List<Double>> read(byte[] bytes, String query) throws IOException {
        try (var text = UploadedText.open(Files.write(folder.resolve("table"), bytes), null)) {
            Table table = Table.read(text, COLUMNS, TableOptions.of(parameters(query), COLUMNS, List.of()));
            table.require(TIME, X, Y);
            List<List<Double>> rows = new ArrayList<>();
            while (table.next()) {
                rows.add(COLUMNS.stream().map(table::number).toList());
            }
            return rows;
        }
    }
}
