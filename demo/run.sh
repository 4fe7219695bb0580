#!/usr/bin/env bash
# Builds the tool and the demo, finds real speech for the demo's site, and mines that site.
set -euo pipefail
cd "$(dirname "$0")/.."

dotnet build src/Mining.Cli --configuration Release --verbosity quiet
dotnet build demo --configuration Release --verbosity quiet

game=/usr/share/games/fillets-ng
if [[ ! -d $game/sound/start/cs || ! -d $game/script ]]; then
  game=artifacts/debian$game
  scripts/unpack-debian.sh artifacts/debian fillets-ng-data fillets-ng-data-cs || game=
fi

exec dotnet artifacts/bin/Mining.Demo/release/Mining.Demo.dll \
  --out artifacts/demo --mining artifacts/bin/Mining.Cli/release/mining.dll ${game:+--fillets "$game"}
