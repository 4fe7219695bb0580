#!/usr/bin/env bash
# Packs the .NET tool into artifacts/packages: a package for each platform, and one that points to them.
# Usage: scripts/pack.sh cpu|cuda [all | PLATFORM...], where the default is this machine's platform.
set -euo pipefail
cd "$(dirname "$0")/.."

flavour=${1:?Name the build: cpu or cuda.}
shift
project=src/Mining.Cli
packages=artifacts/packages
most_bytes=250000000 # nuget.org takes no more.

case $flavour in
  cpu) id=Mining.Cli served=(linux-x64 linux-arm64 osx-arm64 win-x64 win-arm64) ;;
  cuda) id=Mining.Cli.Cuda served=(linux-x64 win-x64) ;;
  *) echo "'$flavour' is not a build. Name cpu or cuda." >&2 && exit 2 ;;
esac

case ${1:-} in
  all) platforms=("${served[@]}") ;;
  '') platforms=("$(dotnet msbuild $project -getProperty:NETCoreSdkPortableRuntimeIdentifier)") ;;
  *) platforms=("$@") ;;
esac

for platform in "${platforms[@]}"; do
  if [[ " ${served[*]} " != *" $platform "* ]]; then
    echo "$id is not built for '$platform'. Its platforms: ${served[*]}" >&2
    exit 2
  fi
done

# MSBuild would not split a list that came on the command line.
ToolPackageRuntimeIdentifiers=$(IFS=';' && echo "${platforms[*]}")
export ToolPackageRuntimeIdentifiers
options=("-p:Flavour=$flavour" -p:Configuration=Release -p:DisableTransitiveFrameworkReferenceDownloads=true)

# The analyzers have their say in 'make check'.
options+=(-p:RunAnalyzers=false -p:EnforceCodeStyleInBuild=false)

for platform in "${platforms[@]}"; do
  # Compiled ahead of time, the tool starts sooner. The CUDA package has no room for that.
  ahead=false
  if [[ $flavour == cpu ]]; then
    ahead=true
    if ! dotnet restore $project "${options[@]}" "-p:RuntimeIdentifier=$platform" -p:PublishReadyToRun=true; then
      echo "The ReadyToRun compiler cannot be had, so the package for $platform goes without." >&2
      ahead=false
    fi
  fi

  # A package takes whatever lies in this folder.
  rm -rf artifacts/publish/Mining.Cli
  dotnet pack $project "${options[@]}" "-p:RuntimeIdentifier=$platform" -p:PublishReadyToRun=$ahead --output $packages
done

# Left to itself, the SDK would pack every platform again from one restore, though they need different ONNX Runtime packages.
dotnet restore $project "${options[@]}"
dotnet pack $project "${options[@]}" --no-build -p:_InnerToolsPublishAot=true --output $packages

for package in "$packages"/*.nupkg; do
  bytes=$(($(wc -c <"$package")))
  echo "$package: $((bytes / 1000000)) MB"
  if ((bytes > most_bytes)); then
    echo "$package is larger than the $((most_bytes / 1000000)) MB that nuget.org takes." >&2
    exit 1
  fi
done
