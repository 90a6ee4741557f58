package io.sonant.internal.spark;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.LocalCopy;
import io.sonant.internal.voice.VoiceInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;

/** The file of a row, decoded at its own rate. */
record DecodedFile(String name, LoadedAudio audio, String content, List<String> warnings) implements AutoCloseable {
    static DecodedFile of(Row input, String name, AnalysisOptions options, Configuration hadoop) {
        List<String> warnings = new ArrayList<>();
        byte[] bytes = FrameTable.cell(input, FrameTable.CONTENT, byte[].class);
        try (LocalCopy file =
                bytes != null ? LocalCopy.of(new ByteArrayInputStream(bytes)) : HadoopFiles.fetch(name, hadoop)) {
            LoadedAudio audio = VoiceInput.loadAtOwnRate(file.path(), name, options, warnings::add);
            try {
                return new DecodedFile(name, audio, Fingerprint.content(file.path()), warnings);
            } catch (SonantException e) {
                audio.close();
                throw e;
            }
        } catch (IOException e) {
            throw HadoopFiles.unreadable(name, e);
        }
    }

    @Override
    public void close() {
        audio.close();
    }
}
