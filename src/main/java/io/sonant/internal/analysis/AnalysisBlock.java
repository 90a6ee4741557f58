package io.sonant.internal.analysis;

import io.sonant.data.Analysis;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The one implementation of {@link Analysis}. */
record AnalysisBlock(
        FrameGrid grid,
        int firstFrame,
        int frames,
        int fftSize,
        String backend,
        List<String> warnings,
        Map<String, FrameMatrix> arrays,
        OptionalDouble mcepAlpha)
        implements Analysis {}
