# shellcheck shell=bash
# Installs Debian or Ubuntu packages that are missing. Sourced by ./run and the load tests.

say() { echo "tintype: $*" >&2; }

# A package also counts when an installed one provides it, as libvips42t64 does libvips42.
installed_packages() {
  dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' | grep '^installed ' | tr -s ' ,' '\n'
}

# Fails, after printing the command to run, where it may not install.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    say "no apt-get here; make sure that your system has the equivalent of: $*"
    return 1
  fi
  local installed missing=() as_root=() package
  installed=$(installed_packages)
  for package in "$@"; do
    grep -qxF "$package" <<<"$installed" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  [ "$(id -u)" = 0 ] || as_root=(sudo -n)
  if "${as_root[@]}" true 2>/dev/null; then
    say "installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null && return 0
  fi
  say "cannot install packages. To add them, run:"
  echo "  sudo apt-get install --no-install-recommends ${missing[*]}" >&2
  return 1
}
