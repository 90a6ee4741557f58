package io.sonant.internal.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HexFormat;

/** Text for people to read in a picture or a report. */
public final class Labels {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Labels() {}

    /** Spells out, as {@code <U+202E>}, each character that is invisible or would reorder or break the line. */
    public static String visible(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            if (isHidden(c)) {
                shown.append("<U+")
                        .append(HEX.toHexDigits(c).substring(Character.isBmpCodePoint(c) ? 4 : 3))
                        .append('>');
            } else {
                shown.appendCodePoint(c);
            }
        }
        return shown.toString();
    }

    /** A finite number with at most this many decimals, in any locale. */
    public static String number(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static boolean isHidden(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                true;
            // The two joiners are part of ordinary spelling in Persian, in Indic scripts and in emoji.
            case Character.FORMAT -> c != 0x200C && c != 0x200D;
            default -> false;
        };
    }
}
