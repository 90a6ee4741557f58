package io.sonant.nd4j;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.dsp.Resampler;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Sounds of one rate and different lengths, as a padded array with a mask. Each is analysed at its own length, so
 * neither the padding nor the other items change its result. Immutable; arrays are copied on the way in and out.
 */
public final class AudioBatch {
    private final List<Audio> items;

    private AudioBatch(List<Audio> items) {
        this.items = List.copyOf(items);
    }

    /** Sounds of one rate, each as the mean of its channels. */
    public static AudioBatch of(List<Audio> sounds) {
        if (sounds.isEmpty()) {
            throw new IllegalArgumentException("the batch is empty; give at least one sound");
        }
        int rate = sounds.get(0).rate();
        return new AudioBatch(Items.map(sounds.size(), item -> {
            Audio sound = sounds.get(item);
            if (sound.rate() != rate) {
                throw new IllegalArgumentException("its rate is " + sound.rate() + " Hz and that of item 0 is " + rate
                        + " Hz; a batch has one rate");
            }
            return sound.channels() == 1 ? sound : Audio.of(sound.mono(), rate);
        }));
    }

    /** Sounds of equal length, of shape [batch][samples], at {@code rate} Hz. */
    public static AudioBatch of(INDArray samples, int rate) {
        Values.require(samples, "the audio", "[batch, samples]", 2);
        int[] lengths = new int[(int) samples.size(0)];
        Arrays.fill(lengths, (int) samples.size(1));
        return cut(samples, lengths, rate);
    }

    /**
     * Padded sounds at {@code rate} Hz.
     *
     * @param samples [batch][samples]; the padding may hold anything, NaN included
     * @param mask [batch][samples], of any numeric or boolean type: in each row ones, and then zeros for the padding
     */
    public static AudioBatch of(INDArray samples, INDArray mask, int rate) {
        Values.require(samples, "the audio", "[batch, samples]", 2);
        if (!Arrays.equals(mask.shape(), samples.shape())) {
            throw new IllegalArgumentException("the mask has shape " + Arrays.toString(mask.shape())
                    + "; it must be the audio's, " + Arrays.toString(samples.shape()));
        }
        float[] flags = Values.floats(mask);
        int width = (int) mask.size(1);
        List<Integer> lengths = Items.map((int) mask.size(0), item -> leadingOnes(flags, item * width, width));
        return cut(samples, lengths.stream().mapToInt(Integer::intValue).toArray(), rate);
    }

    /** The sounds, without their padding. */
    public List<Audio> items() {
        return items;
    }

    /** [batch][longest], padded with zeros. */
    public INDArray samples() {
        int longest = Arrays.stream(lengths()).max().orElseThrow();
        float[] values = Values.allocate(items.size(), longest);
        for (int item = 0; item < items.size(); item++) {
            float[] sound = items.get(item).channel(0);
            System.arraycopy(sound, 0, values, item * longest, sound.length);
        }
        return Values.array(values, items.size(), longest);
    }

    /** [batch][longest]: 1 for a sample, and 0 for padding. */
    public INDArray mask() {
        return Values.mask(lengths());
    }

    /** The features of every sound. */
    public FeatureBatch analyze(Sonant sonant, AnalysisOptions options) {
        return analyze(sonant, item -> options);
    }

    /** The same at a given F0 of shape [batch][frames], in Hz on the options' frames. Its padding is not read. */
    public FeatureBatch analyze(Sonant sonant, AnalysisOptions options, INDArray f0) {
        Values.require(f0, "F0", "[batch, frames]", 2);
        if (f0.size(0) != items.size()) {
            throw new IllegalArgumentException("F0 has " + f0.size(0) + " rows; the batch has " + items.size());
        }
        double[] hz = Values.doubles(f0);
        int width = (int) f0.size(1);
        return analyze(sonant, item -> {
            FrameGrid grid = grid(items.get(item), options);
            if (grid.frames() > width) {
                throw new IllegalArgumentException("it has " + grid.frames() + " frames, and F0 only " + width);
            }
            double[] own = Arrays.copyOfRange(hz, item * width, item * width + grid.frames());
            return options.toBuilder()
                    .f0(F0Track.ofFrames(own, grid.hopSeconds()))
                    .build();
        });
    }

    @Override
    public String toString() {
        return "AudioBatch[" + items.size() + " at " + items.get(0).rate() + " Hz]";
    }

    private FeatureBatch analyze(Sonant sonant, IntFunction<AnalysisOptions> options) {
        return FeatureBatch.of(Items.map(items.size(), item -> sonant.analyze(items.get(item), options.apply(item))));
    }

    private int[] lengths() {
        return items.stream().mapToInt(Audio::length).toArray();
    }

    private static FrameGrid grid(Audio sound, AnalysisOptions options) {
        int rate = options.rate().orElse(sound.rate());
        return options.grid(rate, Resampler.length(sound.length(), sound.rate(), rate));
    }

    private static AudioBatch cut(INDArray samples, int[] lengths, int rate) {
        float[] values = Values.floats(samples);
        int width = (int) samples.size(1);
        return new AudioBatch(Items.map(
                lengths.length,
                item -> Audio.of(Arrays.copyOfRange(values, item * width, item * width + lengths[item]), rate)));
    }

    private static int leadingOnes(float[] flags, int start, int width) {
        int length = 0;
        while (length < width && flags[start + length] == 1) {
            length++;
        }
        for (int i = length; i < width; i++) {
            if (flags[start + i] != 0) {
                throw new IllegalArgumentException(
                        "its mask is " + flags[start + i] + " at " + i + "; a mask is ones, and then zeros");
            }
        }
        return length;
    }
}
