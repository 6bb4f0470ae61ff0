package dev.tintype.generate.captcha;

import dev.tintype.imaging.geometry.Size;

/**
 * All that decides a captcha's image.
 *
 * @param secret keys the distortion, and never leaves the service
 */
record CaptchaSpec(
    Challenge challenge, KeyStream.Secret secret, Difficulty difficulty, Size size) {}
