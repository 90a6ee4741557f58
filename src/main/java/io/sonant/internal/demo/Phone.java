package io.sonant.internal.demo;

/** A speech sound of an adult male vocal tract: its first three formants, and how much voice and hiss excite it. */
enum Phone {
    AH(720, 1150, 2550, 1),
    EH(520, 1800, 2500, 1),
    EE(300, 2200, 2950, 1),
    AW(570, 860, 2500, 1),
    OH(450, 820, 2450, 1),
    OO(330, 850, 2300, 1),
    UH(500, 1400, 2450, 0.9),
    L(340, 1050, 2800, 0.55),
    Y(260, 2150, 3000, 0.6),
    S(6500),
    SH(3200),
    PAUSE(0);

    private final double first;
    private final double second;
    private final double third;
    private final double voice;
    private final double hissHz;

    Phone(double first, double second, double third, double voice) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.voice = voice;
        this.hissHz = 0;
    }

    Phone(double hissHz) {
        this.first = 0;
        this.second = 0;
        this.third = 0;
        this.voice = 0;
        this.hissHz = hissHz;
    }

    /** A voiced sound's formant in Hz, counted from 0. Above the third they are a uniform tube's. */
    double formant(int index) {
        return switch (index) {
            case 0 -> first;
            case 1 -> second;
            case 2 -> third;
            default -> 500 + 1000 * index;
        };
    }

    /** The amplitude of the voice source, 0 to 1. */
    double voice() {
        return voice;
    }

    /** The centre of the hiss in Hz; 0 if there is none. */
    double hissHz() {
        return hissHz;
    }
}
