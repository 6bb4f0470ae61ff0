package dev.tintype.imaging.color;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns 16-bit samples of a known {@link ColorSignal} into 8-bit sRGB, on one thread. */
public final class SignalConverter {
  private static final int MAX = 0xffff;

  /** Twelve bits, which is all that the codecs hold. Deeper samples fall between two steps. */
  private static final int STEPS = 4096;

  private static final int LIGHT_STEPS = 16_384;
  private static final byte[] SRGB = srgbTable();

  private final double[] light = new double[STEPS + 2];
  private final double[] color = new double[3];
  private final Matrix3 toWide;
  private final Matrix3 toSrgb;
  private final boolean sceneLight;
  private final @Nullable ToneCurve tones;

  public SignalConverter(ColorSignal signal) {
    DoubleUnaryOperator curve = Transfer.of(signal.transfer()).orElseThrow();
    boolean absolute = signal.transfer() == Transfer.PQ;
    double scale = absolute ? ToneCurve.MAX_NITS / ToneCurve.PAPER_WHITE_NITS : 1;
    for (int i = 0; i < light.length; i++) {
      double sample = (double) i / STEPS;
      double full = signal.fullRange() ? sample : (sample * 255 - 16) / 219;
      light[i] = scale * curve.applyAsDouble(Math.clamp(full, 0, 1));
    }
    sceneLight = signal.transfer() == Transfer.HLG;
    tones = absolute || sceneLight ? new ToneCurve(signal.peakNits()) : null;
    toWide = Primaries.of(signal.primaries()).orElseThrow().then(Primaries.BT2020.inverse());
    toSrgb = Primaries.BT2020.then(Primaries.SRGB.inverse());
  }

  /** Gives 0xRRGGBB. Colors that sRGB lacks are clipped. */
  public int convert(int red, int green, int blue) {
    color[0] = lightOf(red);
    color[1] = lightOf(green);
    color[2] = lightOf(blue);
    toWide.apply(color);
    double gain = sceneLight ? displayGain() : 1;
    if (tones != null) {
      gain *= tones.gain(gain * Math.max(color[0], Math.max(color[1], color[2])));
    }
    toSrgb.apply(color);
    return encode(gain * color[0]) << 16 | encode(gain * color[1]) << 8 | encode(gain * color[2]);
  }

  /** BT.2100's reference display for HLG has 1,000 nits and a gamma of 1.2. */
  private double displayGain() {
    double luminance = 0.2627 * color[0] + 0.6780 * color[1] + 0.0593 * color[2];
    return Math.pow(Math.max(0, luminance), 0.2)
        * (ToneCurve.USUAL_PEAK_NITS / ToneCurve.PAPER_WHITE_NITS);
  }

  private double lightOf(int sample) {
    double place = sample * ((double) STEPS / MAX);
    int step = (int) place;
    return light[step] + (place - step) * (light[step + 1] - light[step]);
  }

  private static int encode(double linear) {
    return SRGB[Math.clamp((int) (linear * LIGHT_STEPS + 0.5), 0, LIGHT_STEPS)] & 0xff;
  }

  private static byte[] srgbTable() {
    byte[] table = new byte[LIGHT_STEPS + 1];
    for (int i = 0; i < table.length; i++) {
      table[i] = (byte) Math.round(255 * Transfer.toSrgb((double) i / LIGHT_STEPS));
    }
    return table;
  }
}
