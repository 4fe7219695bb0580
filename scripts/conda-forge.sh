#!/usr/bin/env bash
# Prints the path of a program that the checks need: the installed one, or else conda-forge's, which micromamba installs under
# artifacts/. With neither, it says so and exits with 1.
# Usage: scripts/conda-forge.sh temporal|weed|docker-compose
set -euo pipefail

name=${1:?Name the program: temporal, weed or docker-compose.}
case $name in
  temporal) package=temporalio-cli=1.7.0 ;;
  weed) package=seaweedfs=4.18 ;;
  docker-compose) package=docker-compose=5.5.1 ;;
  *) echo "'$name' is not known here. Name temporal, weed or docker-compose." >&2 && exit 2 ;;
esac

# SeaweedFS changes its options, and the ports that it opens unasked, between releases. So only the pinned one is taken.
[[ $name != weed ]] && command -v "$name" && exit

folder=$(cd "$(dirname "$0")/.." && pwd)/artifacts/conda-forge/${package/=/-}
if [[ ! -x $folder/bin/$name ]] && command -v micromamba >/dev/null; then
  micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$package" >&2 || true
fi

if [[ ! -x $folder/bin/$name ]]; then
  echo "$name cannot be had. It needs micromamba, which takes $package from conda-forge." >&2
  exit 1
fi

echo "$folder/bin/$name"
