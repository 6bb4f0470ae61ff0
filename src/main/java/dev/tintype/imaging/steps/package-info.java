/**
 * One file for each step that changes a picture, and their order in {@link
 * dev.tintype.imaging.steps.StepOrder}.
 */
@NullMarked
package dev.tintype.imaging.steps;

import org.jspecify.annotations.NullMarked;
