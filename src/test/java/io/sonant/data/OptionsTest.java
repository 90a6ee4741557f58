package io.sonant.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.Spelling;
import io.sonant.internal.options.ViewKeys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class OptionsTest {
    private static final AnalysisOptions UNUSUAL = AnalysisOptions.builder()
            .features(Feature.MCEP, Feature.RANGE)
            .method(EnvelopeMethod.SDCE_MFA)
            .hopMs(2.9)
            .fftSize(4096)
            .f0Min(71)
            .f0Max(800)
            .f0(F0Track.of(new double[] {0, 1}, new double[] {100, 0}))
            .rate(22_050)
            .channel(1)
            .fast(true)
            .orderFactor(1.2)
            .windowSeconds(0.3)
            .realign(false)
            .cepstrumOrder(30)
            .mcepOrder(20)
            .mcepAlpha(0.4)
            .build();

    @Test
    void theSerialFormSurvivesJsonAndJavaSerialization() {
        for (AnalysisOptions options : List.of(
                UNUSUAL,
                UNUSUAL.toBuilder().hopSamples(5).f0File(Path.of("a.f0")).build(),
                AnalysisOptions.defaults())) {
            assertThat(AnalysisOptions.builder().with(travel(options)).build())
                    .isEqualTo(options)
                    .hasSameHashCodeAs(options);
        }
        ShiftOptions shift = ShiftOptions.builder()
                .pitchCurve(PitchCurve.of(new double[] {0, 1}, new double[] {1, 2}))
                .seed(7)
                .envelope(EnvelopeMethod.DAP)
                .channel(1)
                .build();
        assertThat(ShiftOptions.builder().with(travel(shift)).build()).isEqualTo(shift);
        CrossOptions cross =
                CrossOptions.builder().condition('a').whitening(false).f0Min(60).build();
        assertThat(CrossOptions.builder().with(travel(cross)).build()).isEqualTo(cross);
        PlotOptions plot = PlotOptions.builder()
                .analysis(UNUSUAL)
                .atSeconds(1)
                .methods(EnvelopeMethod.DAP, EnvelopeMethod.DCE)
                .build();
        assertThat(PlotOptions.builder().with(travel(plot)).build().analysis()).isEqualTo(UNUSUAL);
        assertThat(plot.toBuilder().analysis(AnalysisOptions.defaults()).build().toMap())
                .isEqualTo(Map.of("at", 1.0, "methods", List.of("dap", "dce")));
    }

    @Test
    void equalityIgnoresHowAValueWasSet() {
        assertThat(AnalysisOptions.builder().hopSamples(80).hopMs(5).f0Min(50).build())
                .isEqualTo(AnalysisOptions.defaults())
                .isNotEqualTo(UNUSUAL)
                .isNotEqualTo(ShiftOptions.defaults());
        assertThat(ShiftOptions.builder().with(Map.of("semitones", 12)).build().toMap())
                .isEqualTo(Map.of("pitch", 2.0));
        assertThat(AnalysisOptions.builder()
                        .with(Map.of("window_ms", 300, "no_realign", true))
                        .build()
                        .toMap())
                .isEqualTo(Map.of("window_seconds", 0.3, "realign", false));
    }

    @Test
    void aWrongNameOrValueIsRefusedByName() {
        assertThatThrownBy(() -> AnalysisOptions.builder().with(Map.of("f0_floor", 71)))
                .hasMessageContainingAll("f0_floor", "f0_min");
        assertThatThrownBy(() -> AnalysisOptions.builder().with(Map.of("fft_size", 10.5)))
                .hasMessage("the option `fftSize` is 10.5; it must be a whole number");
        assertThatThrownBy(() -> AnalysisOptions.builder().with(Map.of("hop_ms", 5, "hop_samples", 80)))
                .hasMessageContaining("both given");
    }

    @Test
    void theCommandAndPythonSpellAnOptionInTheirOwnWay() {
        List<String> spelled = new ArrayList<>();
        for (Spelling spelling : Spelling.values()) {
            Spelling before = spelling.use();
            spelled.add(AnalysisKeys.F0_MIN + " or " + ViewKeys.AT);
            before.use();
        }
        assertThat(spelled)
                .containsExactly("the option `f0Min` or the option `atSeconds`", "--f0-min or --at", "f0_min or at");
    }

    private static Map<String, Object> travel(Options options) {
        String json = new Gson().toJson(SerializationUtils.roundtrip(new HashMap<>(options.toMap())));
        return new Gson().fromJson(json, new TypeToken<Map<String, Object>>() {});
    }
}
