#!/usr/bin/env bash
# Installs those of the named things that this machine lacks, or names the command that would.
# Usage: scripts/require.sh [dotnet] [icu] [python3-MODULE...] [PROGRAM...], where a package has the same name.
set -euo pipefail

has() { command -v "$1" >/dev/null; }

is_present() {
  case $1 in
    # macOS and Windows come with ICU.
    icu) [[ $(uname) != Linux ]] || compgen -G '/usr/lib*/libicui18n.so.*' >/dev/null ||
      compgen -G '/usr/lib/*/libicui18n.so.*' >/dev/null || [[ $(PATH=$PATH:/sbin ldconfig -p 2>/dev/null) == *libicui18n* ]] ;;
    python3-*) "${PYTHON:-/usr/bin/python3}" -c "import ${1#python3-}" 2>/dev/null ;;
    *) has "$1" ;;
  esac
}

package_of() {
  case $manager:$1 in
    apt-get:icu) echo libicu-dev ;; # The runtime package has another name in every release, and this one brings it.
    dnf:icu | zypper:icu) echo libicu ;;
    apk:icu) echo icu-libs icu-data-full ;;
    dnf:ffmpeg) echo ffmpeg-free ;;
    dnf:shellcheck | zypper:shellcheck) echo ShellCheck ;;
    *) echo "$1" ;;
  esac
}

missing=()
for name in "$@"; do
  if [[ $name == dotnet ]] && ! has dotnet; then
    echo "The .NET 10 SDK is not on the PATH. Get it from https://dotnet.microsoft.com/download/dotnet/10.0" >&2
    exit 1
  fi
  is_present "$name" || missing+=("$name")
done
((${#missing[@]})) || exit 0

for manager in apt-get dnf zypper pacman apk brew none; do
  has "$manager" && break
done

packages=
for name in "${missing[@]}"; do
  packages+=" $(package_of "$name")"
done

sudo=
((EUID == 0)) || [[ $manager == brew ]] || sudo='sudo '

case $manager in
  # One unreachable repository fails the update, though the others may well have the packages.
  apt-get)
    install="${sudo}apt-get update; "
    install+="${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends$packages"
    ;;
  dnf | zypper) install="$sudo$manager install -y$packages" ;;
  pacman) install="${sudo}pacman -S --needed --noconfirm$packages" ;;
  apk) install="${sudo}apk add$packages" ;;
  brew) install="brew install$packages" ;;
  none)
    echo "Missing: ${missing[*]}. No known package manager is on the PATH. On Debian or Ubuntu, run:" >&2
    echo "  sudo apt-get install${packages/ icu/ libicu-dev}" >&2
    exit 1
    ;;
esac

# With no terminal, nobody could answer a request for a password.
if [[ -z $sudo ]] || { has sudo && { [[ -t 0 ]] || sudo -n true 2>/dev/null; }; }; then
  echo "Missing: ${missing[*]}. Running: $install" >&2
  bash -c "$install" >&2 && exit 0
fi

echo "Missing: ${missing[*]}. Run this, then try again:" >&2
echo "  $install" >&2
exit 1
