package io.sonant.internal.live;

import io.sonant.data.LiveProcessor;

/** What the three live objects share: a voice, a latency, and a warming up. */
abstract class StreamProcessor implements LiveProcessor {
    final LiveVoice voice;
    private final int latency;

    StreamProcessor(LiveVoice voice, double latencySeconds) {
        this.voice = voice;
        latency = (int) (latencySeconds * voice.rate + 1e-6);
    }

    @Override
    public final int rate() {
        return voice.rate;
    }

    @Override
    public final int latency() {
        return latency;
    }

    @Override
    public final long badSamples() {
        return voice.badSamples();
    }

    /** Processes a block of a voice and drops the result, on the path that a caller's blocks will take. */
    abstract void rehearse(float[] sound, float[] scratch, int offset, int count);
}
