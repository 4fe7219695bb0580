#!/usr/bin/env bash
# Publishes the tool for this platform to PREFIX/lib/mining, and writes PREFIX/bin/mining, which starts it.
# Usage: scripts/install.sh PREFIX
set -euo pipefail

prefix=${1:?Name the folder to install into, as in: make install PREFIX=~/.local}
[[ $prefix == \~ || $prefix == \~/* ]] && prefix=$HOME${prefix:1} # Not every shell expands the tilde of PREFIX=~/x.
mkdir -p -- "$prefix/bin" "$prefix/lib"
prefix=$(cd -- "$prefix" && pwd)
library=$prefix/lib/mining
launcher=$prefix/bin/mining

cd "$(dirname "$0")/.."
rm -rf artifacts/install

# Compiled ahead of time, the tool starts sooner. The analyzers have their say in 'make check'.
ahead=true
if ! dotnet restore src/Mining.Cli --use-current-runtime -p:PublishReadyToRun=true -p:SelfContained=false; then
  echo "The ReadyToRun compiler cannot be had, so the tool goes without." >&2
  ahead=false
fi

dotnet publish src/Mining.Cli --configuration Release --use-current-runtime --no-self-contained --output artifacts/install \
  -p:PublishReadyToRun=$ahead -p:InstructionSet=native -p:RunAnalyzers=false -p:EnforceCodeStyleInBuild=false

# The old version stays whole until the new one has arrived, and leaves no file behind.
rm -rf "$library.part"
mv artifacts/install "$library.part"
rm -rf "$library"
mv "$library.part" "$library"

quoted() { printf "'%s'" "$(printf %s "$1" | sed "s/'/'\\\\''/g")"; }

rm -f "$launcher"
cat >"$launcher" <<LAUNCHER
#!/bin/sh
# Starts Mining, with the .NET that built it for as long as that stays in place.
program=\${0%/*}/../lib/mining/mining.dll
[ -f "\$program" ] || program=$(quoted "$library/mining.dll")
built_with=$(quoted "$(command -v dotnet)")
[ -x "\$built_with" ] && exec "\$built_with" "\$program" "\$@"
for dotnet in "\${DOTNET_ROOT:-}/dotnet" "\$(command -v dotnet)"; do
  [ -x "\$dotnet" ] && exec "\$dotnet" "\$program" "\$@"
done
echo "mining needs .NET 10, which is not on the PATH. Get it from https://dotnet.microsoft.com/download/dotnet/10.0" >&2
exit 1
LAUNCHER
chmod +x "$launcher"

echo "Installed $launcher"
[[ :$PATH: == *:"$prefix/bin":* ]] || echo "Add $prefix/bin to the PATH to call it as 'mining'."
