#!/usr/bin/env bash
# Trains seed/seed.onnx and seed/voices.onnx. seed/README.md says what they learn from.
set -euo pipefail
librispeech=$(realpath "${LIBRISPEECH:?Name the folder of LibriSpeech train-clean-5: make seed LIBRISPEECH=DIR}")
cd "$(dirname "$0")/.."
work=artifacts/seed
manifests=("$work"/{librispeech,festvox,prompts,stamps}.jsonl)

train() {
  dotnet run --project src/Mining.Cli --configuration Release -- train "${manifests[@]}" "$@"
}

seed/manifests.py "$librispeech" "$work"
train --model none --learn broad --passes 14 --out "$work/seed.onnx"
train --learn voices --passes 5 --out "$work/voices.onnx"
cp "$work/seed.onnx" "$work/voices.onnx" seed/

seed/music.py "$work"
dotnet run --project src/Mining.Cli --configuration Release -- train "$work"/{librispeech,readers,speechocean,prompts}.jsonl \
  --learn conditions --music "$work/music" --passes 2 --out "$work/conditions.onnx"
cp "$work/conditions.onnx" seed/
