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

# For servers: puts each package's files in a folder of its own below the first argument, and installs
# only its libraries, so that no service is set up or started.
unpack_packages() {
  local tools=$1 package status=0
  shift
  command -v apt-get >/dev/null || {
    say "no apt-get here; make sure that your system has the equivalent of: $*"
    return 1
  }
  for package in "$@"; do
    unpack_package "$package" "$tools/$package" || {
      say "cannot get $package"
      status=1
    }
  done
  return $status
}

unpack_package() {
  local package=$1 folder=$2 libraries
  if [ ! -f "$folder/unpacked" ] || [ "$(cat "$folder/unpacked")" != "$(package_file "$package")" ]; then
    rm -rf "$folder" && mkdir -p "$folder" || return 1
    (cd "$folder" && apt-get download -qq "$package" 2>/dev/null) || {
      refresh_package_lists && (cd "$folder" && apt-get download -qq "$package")
    } || return 1
    dpkg-deb -x "$folder/$package"_*.deb "$folder" || return 1
    package_file "$package" >"$folder/unpacked"
  fi
  mapfile -t libraries < <(dpkg-deb -f "$folder/$package"_*.deb Depends | tr ',' '\n' |
    awk '$1 ~ /^lib/ && $1 !~ /^libjs-/ { print $1 }')
  install_packages "${libraries[@]}"
}

# The name of the file that apt would download, which has the version in it.
package_file() {
  (cd / && apt-get download --print-uris "$1" 2>/dev/null | cut -d' ' -f2)
}

refresh_package_lists() {
  if [ "$(id -u)" = 0 ]; then apt-get update -qq; else sudo -n apt-get update -qq; fi >&2
}
