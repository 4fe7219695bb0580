PREFIX ?= $(HOME)/.local
CONFIGURATION ?= Release
export PREFIX CONFIGURATION LIBRISPEECH

.PHONY: build test check demo install seed sdk programs
.NOTPARALLEL:

build: sdk
	dotnet build Mining.sln --configuration $(CONFIGURATION)

test: programs build
	rm -rf artifacts/test-results
	S3RVER="$$(scripts/s3rver.sh)" dotnet test Mining.sln --configuration $(CONFIGURATION) --no-build \
	  --logger trx --results-directory artifacts/test-results

# The analyzers run in the build, where a warning is an error.
check: build
	dotnet format Mining.sln --verify-no-changes --no-restore

demo: sdk programs
	demo/run.sh

install: sdk
	scripts/install.sh "$$PREFIX"

seed: sdk programs
	seed/train.sh

sdk:
	@scripts/require.sh dotnet icu

programs:
	@scripts/require.sh ffmpeg espeak-ng
