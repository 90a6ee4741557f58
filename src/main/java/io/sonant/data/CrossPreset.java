package io.sonant.data;

import java.util.Locale;

/** Named settings of cross synthesis's three stages, from the most of the carrier's timbre to the least. */
public enum CrossPreset {
    /** The default, and the paper's condition e. The carrier moves with the speech, but the words are hard to make out. */
    TIMBRE,
    /** Whitening without the two filters. The words are as clear as a vocoder's, and most of the timbre stays. */
    WORDS,
    /** All three stages off: the conventional vocoder, in which the carrier takes on the voice's timbre. */
    VOCODER;

    /** The name on the command line, such as {@code words}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
