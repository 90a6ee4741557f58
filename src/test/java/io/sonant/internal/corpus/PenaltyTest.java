package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class PenaltyTest extends CorpusFixture {
    @Test
    void theManifestRecordsOnlyThatItIsOff() throws IOException {
        voice("a.wav", 220);

        assertThat(analyze("--method", "sdce-mfa").status()).isZero();
        assertThat(Files.readString(out.resolve("a.json"))).doesNotContain("\"penalty\"");
        assertThat(analyze("--method", "sdce-mfa", "--no-penalty", "--force").status())
                .isZero();
        assertThat(Files.readString(out.resolve("a.json"))).contains("\"penalty\": false");
        assertThat(analyze("--no-penalty").errors()).singleElement().asString().contains("only sdce-mfa and dce-mfa");
    }
}
