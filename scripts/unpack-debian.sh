#!/usr/bin/env bash
# Unpacks Debian packages into a folder, without installing them and without root. Those already there are skipped.
# Usage: scripts/unpack-debian.sh FOLDER PACKAGE...
set -euo pipefail

mkdir -p "${1:?Name the folder to unpack into.}/.apt/lists/partial"
cd "$1/.apt"
shift

# A fresh machine has no package lists, and only root may write the system's.
own_lists=(-o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o Debug::NoLocking=true)

quiet_apt() {
  apt-get -qq -o "APT::Sandbox::User=$(id -un)" "$@"
}

for package in "$@"; do
  [[ -e $package.unpacked ]] && continue
  if ! command -v apt-get >/dev/null; then
    echo "$package is a Debian package, and this machine has no apt-get." >&2
    exit 1
  fi

  echo "Downloading $package" >&2
  rm -f -- "$package"_*.deb
  if ! quiet_apt download "$package" 2>/dev/null; then
    quiet_apt "${own_lists[@]}" update || true
    quiet_apt "${own_lists[@]}" download "$package"
  fi
  dpkg-deb -x "$package"_*.deb ..
  rm -- "$package"_*.deb
  touch "$package.unpacked"
done
