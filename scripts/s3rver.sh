#!/usr/bin/env bash
# Prints the path of npm's s3rver, which the tests of the S3 store run on loopback, and installs it under artifacts/ first.
# Where it cannot be had, it prints nothing, and those tests are reported as skipped.
set -euo pipefail
cd "$(dirname "$0")/.."

folder=$PWD/artifacts/s3rver
program=$folder/node_modules/.bin/s3rver

if [[ ! -x $program ]] && command -v npm >/dev/null; then
  npm install --prefix "$folder" --ignore-scripts --no-audit --no-fund --loglevel error s3rver@3.7.1 >&2 || true
fi

if [[ -x $program ]] && command -v node >/dev/null; then
  echo "$program"
else
  echo "npm's s3rver cannot be had, so the tests of the S3 store are skipped." >&2
fi
