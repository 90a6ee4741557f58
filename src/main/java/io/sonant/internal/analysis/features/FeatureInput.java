package io.sonant.internal.analysis.features;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a feature is prepared from, and where it leaves its remarks.
 *
 * @param recording the sound and its F0
 * @param uncleaned the sound with its offset and rumble
 * @param voicing the tracker's strength of periodicity in each frame
 * @param warnings takes what is odd
 * @param facts takes what STEM.json should say about the feature
 */
public record FeatureInput(
        Recording recording,
        Signal uncleaned,
        AnalysisOptions options,
        Engine engine,
        Supplier<float[]> voicing,
        List<String> warnings,
        Map<String, Object> facts) {}
