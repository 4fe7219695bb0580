#!/usr/bin/env bash
# Runs a command beside a Temporal dev server of its own, on loopback, whose address it gets in TEMPORAL_ADDRESS.
# The server is the installed 'temporal', or else conda-forge's, which micromamba installs under artifacts/.
# With neither, the command runs alone, and the tests that need a server are reported as skipped.
# Usage: scripts/temporal.sh COMMAND...
set -euo pipefail

folder=$(cd "$(dirname "$0")/.." && pwd)/artifacts/temporal
program=$(command -v temporal || echo "$folder/bin/temporal")

if [[ ! -x $program ]] && command -v micromamba >/dev/null; then
  micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge temporalio-cli=1.7.0 >&2 || true
fi

if [[ ! -x $program ]]; then
  echo "Temporal's program cannot be had, so the tests that need a server are skipped." >&2
  exec "$@"
fi

log=$(mktemp)
server=
trap 'kill $server 2>/dev/null && wait $server; rm -f "$log"' EXIT

# It cannot be asked for any free port. It prints its address once it serves, and ends if the port is taken.
is_serving() {
  local until=$((SECONDS + 120))
  while kill -0 "$server" 2>/dev/null && ((SECONDS < until)); do
    grep -q "Server:.*:$port" "$log" && return
    sleep 0.2
  done
  kill "$server" 2>/dev/null
  return 1
}

for _ in 1 2 3; do
  port=$((20000 + RANDOM % 10000))
  "$program" server start-dev --headless --ip 127.0.0.1 --port $port --log-level error >"$log" 2>&1 &
  server=$!
  if is_serving; then
    TEMPORAL_ADDRESS=127.0.0.1:$port "$@"
    exit
  fi
done

echo "Temporal's dev server does not start:" >&2
cat "$log" >&2
exit 1
