package dev.tintype.api.http;

import dev.tintype.api.access.Identity;
import dev.tintype.images.input.Viewer;
import dev.tintype.images.spaces.Scope;
import dev.tintype.images.spaces.SpaceKey;

/**
 * What the access check has found that a request may do.
 *
 * @param seesPublic whether any space's public images may be rendered: signing is off, the URL is
 *     signed, or the route needs no signature
 * @param hasExpiringSignature whether the URL's signature is right and has {@code expires}
 */
record Rights(Identity identity, boolean seesPublic, boolean hasExpiringSignature) {
  static final Rights NONE = new Rights(new Identity.Nobody(), false, false);

  Viewer.Sight sightIn(String space) {
    boolean isOwn =
        identity instanceof Identity.Admin
            || (identity instanceof Identity.Member(SpaceKey key) && key.space().equals(space));
    if (hasExpiringSignature || (isOwn && identity.has(Scope.READ))) {
      return Viewer.Sight.ALL;
    }
    return seesPublic || isOwn ? Viewer.Sight.PUBLIC : Viewer.Sight.NONE;
  }
}
