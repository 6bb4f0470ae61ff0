/** Has files checked for malware before they are stored. */
@NullMarked
package dev.tintype.scanning;

import org.jspecify.annotations.NullMarked;
