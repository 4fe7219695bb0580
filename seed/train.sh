#!/usr/bin/env bash
# Trains the built-in models. seed/README.md says what they learn from.
set -euo pipefail
librispeech=$(realpath "${LIBRISPEECH:?Name the folder of LibriSpeech train-clean-5: make seed LIBRISPEECH=DIR}")
readers=$(realpath "${READERS:?Name the folder of LibriSpeech train-clean-100: make seed READERS=DIR}")
speechocean=$(realpath "${SPEECHOCEAN:?Name the folder of speechocean762: make seed SPEECHOCEAN=DIR}")
cd "$(dirname "$0")/.."
work=artifacts/seed
export PYTHONPATH=$PWD PYTHONDONTWRITEBYTECODE=1

train() {
  dotnet run --project src/Mining.Cli --configuration Release -- train "$@"
}

seed/manifests.py "$librispeech" "$readers" "$speechocean" "$work"
train "$work"/{librispeech,festvox,prompts,stamps}.jsonl --model none --learn broad --epochs 14 --out "$work/european.onnx"
python3 -m corpora --out "$work/corpora" --librispeech "$librispeech" train
seed/mixture.py "$work/corpora/train" "$work/mixture.jsonl"
train "$work/mixture.jsonl" --model "$work/european.onnx" --learn world --epochs 14 --out "$work/seed.onnx"
train "$work"/{librispeech,prompts,stamps,readers,speechocean}.jsonl --learn voices --epochs 13 --out "$work/voices.onnx"
cp "$work/seed.onnx" "$work/voices.onnx" seed/

seed/music.py "$work"
train "$work"/{librispeech,readers,speechocean,prompts}.jsonl \
  --learn conditions --music "$work/music" --epochs 2 --out "$work/conditions.onnx"
cp "$work/conditions.onnx" seed/
