package dev.ambit.evaluation.report;

import java.util.ArrayList;
import java.util.List;

/** A table of statements, each with its criterion, what was measured, and whether that meets it. */
final class Verdicts {
    private final String subject;
    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> failed = new ArrayList<>();

    Verdicts(String subject) {
        this.subject = subject;
    }

    void add(String statement, String criterion, Finding finding) {
        rows.add(List.of(statement, criterion, finding.measured(), finding.holds() ? "yes" : "**no**"));
        if (!finding.holds()) {
            failed.add(statement);
        }
    }

    int size() {
        return rows.size();
    }

    List<String> failed() {
        return failed;
    }

    String table() {
        return Markdown.table(List.of(subject, "Criterion", "Measured", "Holds"), rows);
    }
}
