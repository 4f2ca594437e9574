package dev.ambit.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.Contract;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Service.class)
class OpenApiTest {
    /** With {@code -Dopenapi.write=true}, this writes the file instead of failing. */
    @Test
    void theFileAtTheTopIsTheServedDocument(Service service) throws IOException {
        String served = service.get("/v3/api-docs.yaml").expect(200).text();
        if (Boolean.getBoolean("openapi.write")) {
            Files.writeString(Contract.FILE, served);
        }
        assertThat(Files.readString(Contract.FILE))
                .as("openapi.yaml; renew it with ./mvnw -Dquick test -Dtest=OpenApiTest -Dopenapi.write=true")
                .isEqualToNormalizingNewlines(served);
    }
}
