package dev.ambit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the service answered. */
public record HttpReply(int status, HttpHeaders headers, String text) {
    /** This reply, once its status is known to be the expected one. */
    public HttpReply expect(int expected) {
        assertThat(status).as(() -> "the status of " + text).isEqualTo(expected);
        return this;
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(text);
    }

    /** Each line of NDJSON. */
    public List<JsonNode> lines() {
        return text.lines().map(JsonMapper.shared()::readTree).toList();
    }

    /** A problem's {@code detail}. */
    public String detail() {
        return json().required("detail").stringValue();
    }

    /** A problem's {@code errors[].pointer}. */
    public List<String> pointers() {
        return json().path("errors")
                .valueStream()
                .map(error -> error.required("pointer").stringValue())
                .toList();
    }
}
