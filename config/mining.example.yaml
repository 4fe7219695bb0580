# yaml-language-server: $schema=mining.schema.json
# Every setting of a workspace. Only language and sources are required.
version: 1
language: cs
profile: ./profile.yaml
language_models: [./news.arpa.gz]

sources:
  - https://radio.example/archive/
  - url: https://podcasts.example/feed.xml
    delay: 5s
  - folder: ./tapes

model: builtin
device: auto
rounds: 3
max_label_error: 1%
max_minutes_per_speaker: 30
speaker_model: ./models/speakers.onnx
contact: speech-lab@example.org

training:
  passes: 8
  donors:
    - manifest: ./donors/slovak/manifest.jsonl
      language: sk

# A folder, or S3 with credentials in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.
store: s3://speech/czech?endpoint=https://s3.example.org

# Read only by commands that are given --temporal.
temporal:
  namespace: speech
  tls: true
  # api_key: better kept in TEMPORAL_API_KEY
