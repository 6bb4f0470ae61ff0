package dev.tintype.images.remote;

/** The three ways in which a request can name a remote file. */
public record Sources(NamedSources named, CallerUrls urls, TrustedFiles trusted) {}
