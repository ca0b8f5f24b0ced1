package io.fleetplan.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;

/**
 * A Mersenne Twister seeded by a name. It draws what Python's {@code random.Random(name)} draws, so
 * that a problem can be rebuilt from its name in either language.
 */
final class NamedRandom {
  private static final int WORDS = 624;
  private static final int FEEDBACK = 397;

  private final int[] state = new int[WORDS];
  private int position;

  NamedRandom(String name) {
    state[0] = 19650218;
    for (int i = 1; i < WORDS; i++) {
      state[i] = 1812433253 * foldedBefore(i) + i;
    }
    int[] key = key(name);
    int word = 1;
    for (int step = 0; step < Math.max(WORDS, key.length); step++) {
      int part = step % key.length;
      state[word] = (state[word] ^ (foldedBefore(word) * 1664525)) + key[part] + part;
      word = wordAfter(word);
    }
    for (int step = 1; step < WORDS; step++) {
      state[word] = (state[word] ^ (foldedBefore(word) * 1566083941)) - word;
      word = wordAfter(word);
    }
    state[0] = Integer.MIN_VALUE;
  }

  double uniform(double low, double high) {
    double fraction = ((nextWord() >>> 5) * 0x1p26 + (nextWord() >>> 6)) * 0x1p-53;
    return low + (high - low) * fraction;
  }

  /** Both ends are included. */
  int between(int low, int high) {
    int count = high - low + 1;
    int drawn;
    do {
      drawn = nextWord() >>> Integer.numberOfLeadingZeros(count);
    } while (drawn >= count);
    return low + drawn;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(between(0, choices.size() - 1));
  }

  boolean chance(double probability) {
    return uniform(0, 1) < probability;
  }

  private int nextWord() {
    int next = (position + 1) % WORDS;
    int joined = (state[position] & Integer.MIN_VALUE) | (state[next] & Integer.MAX_VALUE);
    int word = state[(position + FEEDBACK) % WORDS] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    state[position] = word;
    position = next;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return word ^ (word >>> 18);
  }

  private int foldedBefore(int word) {
    return state[word - 1] ^ (state[word - 1] >>> 30);
  }

  private int wordAfter(int word) {
    if (word + 1 < WORDS) {
      return word + 1;
    }
    state[0] = state[word];
    return 1;
  }

  /** The name followed by its SHA-512, as one number, in words from the lowest up. */
  private static int[] key(String name) {
    byte[] text = name.getBytes(UTF_8);
    BigInteger number = new BigInteger(1, text).shiftLeft(512).or(new BigInteger(1, sha512(text)));
    int[] key = new int[(number.bitLength() + 31) / 32];
    for (int i = 0; i < key.length; i++) {
      key[i] = number.shiftRight(32 * i).intValue();
    }
    return key;
  }

  private static byte[] sha512(byte[] text) {
    try {
      return MessageDigest.getInstance("SHA-512").digest(text);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
