#!/usr/bin/env bash
# Runs a command beside a Temporal dev server of its own, on loopback, whose address it gets in TEMPORAL_ADDRESS.
# Where the server cannot be had, the command runs alone, and the tests that need one are reported as skipped.
# Usage: scripts/temporal.sh COMMAND...
set -euo pipefail

program=$("$(dirname "$0")/conda-forge.sh" temporal) || exec "$@"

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
