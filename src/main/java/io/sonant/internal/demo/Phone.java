package io.sonant.internal.demo;

/**
 * A speech sound of an adult male vocal tract, with its first three formants in Hz.
 *
 * @param voice the amplitude of the voice source, 0 to 1
 * @param hissHz the centre of the hiss; 0 if there is none
 */
record Phone(double first, double second, double third, double voice, double hissHz) {
    static final Phone AH = new Phone(720, 1150, 2550, 1, 0);
    static final Phone EH = new Phone(520, 1800, 2500, 1, 0);
    static final Phone EE = new Phone(300, 2200, 2950, 1, 0);
    static final Phone AW = new Phone(570, 860, 2500, 1, 0);
    static final Phone OH = new Phone(450, 820, 2450, 1, 0);
    static final Phone OO = new Phone(330, 850, 2300, 1, 0);
    static final Phone UH = new Phone(500, 1400, 2450, 0.9, 0);
    static final Phone L = new Phone(340, 1050, 2800, 0.55, 0);
    static final Phone Y = new Phone(260, 2150, 3000, 0.6, 0);
    static final Phone S = new Phone(0, 0, 0, 0, 6500);
    static final Phone SH = new Phone(0, 0, 0, 0, 3200);
    static final Phone PAUSE = new Phone(0, 0, 0, 0, 0);

    /** A voiced sound's formant in Hz, counted from 0. Above the third they are a uniform tube's. */
    double formant(int index) {
        return switch (index) {
            case 0 -> first;
            case 1 -> second;
            case 2 -> third;
            default -> 500 + 1000 * index;
        };
    }
}
