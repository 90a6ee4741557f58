package io.sonant.internal.analysis;

import io.sonant.data.Analysis;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.io.results.Manifest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a STEM.json and its arrays back into memory. */
public final class SavedAnalysis {
    private SavedAnalysis() {}

    /** The warnings are those that were saved, then what is odd about the files now. */
    public static Analysis load(Path json) {
        Manifest manifest = Manifest.read(json);
        List<String> warnings = new ArrayList<>(manifest.texts("warnings"));
        try (SavedResult saved = SavedResult.lenient(manifest, warnings::add)) {
            int frames = saved.grid().frames();
            Map<String, FrameMatrix> arrays = new LinkedHashMap<>();
            for (String name : saved.names()) {
                SavedArray array = saved.array(name);
                if ((long) frames * array.columns() > Integer.MAX_VALUE - 16) {
                    throw manifest.failure(name + " is too large for one array; open it with numpy.load and mmap_mode");
                }
                arrays.put(name, FrameMatrix.wrap(array.read(0, frames), array.columns()));
            }
            if (arrays.isEmpty()) {
                throw manifest.failure("has no arrays beside it; run analyze again");
            }
            return new AnalysisBlock(
                    saved.grid(),
                    0,
                    frames,
                    AnalysisBlock.fftSizeOf(arrays, (int) saved.statedFftSize()),
                    manifest.text("backend", "cpu"),
                    List.copyOf(warnings),
                    Collections.unmodifiableMap(arrays),
                    saved.mcepAlpha());
        }
    }
}
